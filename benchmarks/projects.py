"""Projects of any size, made up from a seed."""

import random
from pathlib import Path

_SHAPES = ("W10x49", "W10x77", "W12x53", "W12x65", "W12x96", "W14x74", "W14x90", "W14x109")
_PROJECT = '[project]\nname = "Benchmark"\ndate = 2030-01-31\n'


def _write(folder: Path, text: str, **files: str) -> Path:
    folder.mkdir(parents=True)
    (folder / "project.toml").write_text(_PROJECT + text, encoding="utf-8")
    for name, content in files.items():
        (folder / f"{name}.csv").write_text(content, encoding="utf-8")
    return folder


def columns(folder: Path, count: int) -> Path:
    """No two have the same length or load."""
    draw = random.Random(1)
    members = (
        f'[[member]]\nid = "C{n}"\nshape = "{draw.choice(_SHAPES)}"\nsteel = "A992"\n'
        f'length = "{draw.uniform(10, 18):.2f} ft"\nPu = "{draw.uniform(100, 300):.1f} kip"\n'
        for n in range(count)
    )
    return _write(folder, "".join(members))


def loaded_columns(folder: Path, count: int, moments: bool = False) -> Path:
    """With load cases to combine or, with `moments`, as beam-columns with typed forces."""
    draw = random.Random(1)

    def loads() -> str:
        if moments:
            forces = (("Pu", 400, "kip"), ("Mux", 150, "kip-ft"), ("Muy", 40, "kip-ft"))
        else:
            forces = (("loads.D.P", 80, "kip"), ("loads.L.P", 100, "kip"), ("loads.S.P", 30, "kip"))
        return "".join(
            f'{key} = "{draw.uniform(0.5, 1) * most:.1f} {unit}"\n' for key, most, unit in forces
        )

    members = (
        f'[[member]]\nid = "C{n}"\nshape = "{"W14x109" if moments else draw.choice(_SHAPES)}"\n'
        f'steel = "A992"\nlength = "{14 if moments else draw.uniform(10, 18):.2f} ft"\n{loads()}'
        for n in range(count)
    )
    return _write(folder, "".join(members))


def forces(folder: Path, rows: int) -> Path:
    """A thousand rows a member."""
    draw, count = random.Random(1), rows // 1000
    table = [
        "Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3",
        "Text,ft,Text,Text,Kip,Kip,Kip,Kip-ft,Kip-ft,Kip-ft",
    ]
    for n in range(rows):
        P, V2, V3, M2, M3 = (
            draw.uniform(*limits)
            for limits in ((-400, 50), (-20, 20), (-9, 9), (-40, 40), (-150, 150))
        )
        table.append(
            f"C{n % count},{n // count % 5},LC{n // count // 5},Combination,"
            f"{P:.2f},{V2:.2f},{V3:.2f},0,{M2:.2f},{M3:.2f}"
        )
    schedule = "id,shape,steel,length (ft)\n" + "".join(
        f"C{n},W14x109,A992,14\n" for n in range(count)
    )
    text = 'schedule = "members.csv"\nforces = "forces.csv"\n'
    return _write(folder, text, members=schedule, forces="\n".join(table))


def course(folder: Path, students: int) -> Path:
    """Each student is wrong at one step, by an amount of their own."""
    draw = random.Random(1)
    right = {"slenderness": (115.8, ""), "F_e": (21.34, "ksi"), "F_n": (18.71, "ksi")}
    right |= {"P_n": (598.8, "kip"), "phi_P_n": (538.9, "kip")}
    rows = ["student,problem,step,answer"]
    for n in range(students):
        wrong = draw.choice(list(right))
        for step, (value, unit) in right.items():
            factor = draw.uniform(0.5, 0.9) if step == wrong else 1
            rows.append(f"student-{n:03},1,{step},{value * factor:.4g} {unit}")
    text = '[[problem]]\nid = "1"\nshape = "W14x109"\nsteel = "A992"\nlength = "36 ft"\n'
    ask = "ask = { " + ", ".join(f"{step} = 2" for step in right) + " }\n"
    return _write(folder, text + ask, answers="\n".join(rows))
