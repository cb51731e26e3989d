"""The printed working is what ran."""

import re

import pytest

import calcreport
from tests.helpers import ENGINES, ROOT, squeezed, write_project
from tests.typeset.margins import overruns
from tests.working import awkward

# For each calc: LaTeX that must be there, LaTeX that must not, and text that its PDF must have.
CASES = {
    "vanishing": ([r"\mathrm{deflection}=\frac{P}{k}=\frac{12}{4}=3"], [], "adefault@thereturnend"),
    "branches": (["y=30a=30(2)=60", r"a=2\leq3", r"a=2\leq2.5"], ["10a", "20a"], "=60"),
    "choice": (["y=9a=9(2)=18", "a=2>1", "a=2<3", "=18+1=19"], ["7a"], "withintherange"),
    "reassigned": (["M=0.9M=0.9(5000)=4500"], [], "(5000)=4500"),
    "wrapped": (["y=a+b=1.5+2.5=4"], [], "Acommentonalineofitsown."),
    "negated": (["y=-(a+b)=-(1+2)=-3", "0.658^{a/b}F=0.658^{1/2}(50)=40.56"], [], "40.56"),
    "grouping": ([r"\frac{KL}{r}", r"\pi^{2}=9.870", "1-(-3)=4"], ["3.14"], "9.870"),
    "names": (["0.000288", r"\phi_{c}P_{n}=0.9(100)=90", r"\sqrt{6.25}=2.5"], [], "0.000288"),
    "signs": (["a=1<2"], [r"\lt"], "50%ofA&B"),
    "with_units": (
        [r"20\mathrm{ft}(12\mathrm{in/ft})", "=120", r"=505\mathrm{kip}"],
        ["per", "dimensionless"],
        "505kip",
    ),
    "symbols": (
        [r"\Delta=\lambdaf_{c}^{\prime}+\frac{\bar{x}M_{n,x}}{\text{épaisseur}}"],
        [],
        "épaisseur",
    ),
    "functions": (
        [
            r"\min(0.5,2)",
            r"|-100|=103.5",
            r"\ln(0.5)",
            r"\log_{10}",
            r"0<a=0.5\leq1",
            r"\times10^{12}",
        ],
        [],
        "103.5",
    ),
    "keywords": ([r"\mathrm{value}=x+1=3+1=4", "2(4)=8"], [], "=8"),
    "wide": ([r"16.95\mathrm{ft}", "=1.106"], [], "16.95ft"),
    "looping": (["2(6)=12"], [], "3+3=6"),
    "cancelling": (["333.3333-333.3=0.03333", "0.1(3)-0.3=0"], ["10^{-17}"], "0.03333"),
}


@pytest.mark.parametrize("name", CASES)
def test_the_record(name):
    working = getattr(awkward, name)()
    lines = (entry.latex for entry in (*working.steps, *working.decisions))
    latex = ";".join(re.sub(r"\\left|\\right|\\[, ]| ", "", line) for line in lines)
    present, absent, _ = CASES[name]
    assert [part for part in present if part not in latex] == [], latex
    assert [part for part in absent if part in latex] == [], latex


@pytest.mark.parametrize("engine", ENGINES)
def test_the_sheets(engine, tmp_path):
    members = ({"id": name, "calc": f"awkward:{name}"} for name in CASES)
    source = (ROOT / "tests" / "working" / "awkward.py").read_bytes()
    out = calcreport.build(
        write_project(tmp_path, *members, files={"awkward.py": source}), tmp_path / "out", engine
    ).folder
    missing = [
        name
        for name, (*_, text) in CASES.items()
        if text not in squeezed(out / "members" / f"{name}.pdf")
    ]
    assert missing == []
    assert overruns(out / "package.pdf") == []
