"""The sheet holds maths and words, whatever Python the calc is written in."""

import io
import re

import pytest
from PIL import Image

import calcreport
from calcreport.document import blocks
from calcreport.document.working_blocks import working_blocks
from calcreport.working.printer import itemised
from calcreport.working.record.entries import Check, Figure
from calcreport.working.record.prose import Maths
from tests.helpers import ENGINES, squeezed, write_project
from tests.own.lines import lines_of
from tests.typeset.margins import overruns

BEFORE = """
import dataclasses, pandas
from handcalcs.decorator import handcalc

AREAS = {"#5": 0.31 * inch**2}
SHAPES = pandas.DataFrame({"shape": ["W8", "W10"], "Ix": [30.8, 53.8], "Zx": [8.87, None]})

@dataclasses.dataclass
class Section:
    b: float
    m: float

@handcalc()
def area(b, h):
    A = b * h
    return A
"""
INPUTS = {"w": ["1 kip", "3 kip"], "x": ["2 ft", "6 ft"], "bar": "#5", "n": 2}


def _plain(latex):
    latex = re.sub(r"\\(?:begin|end)\{bmatrix\}", "|", latex.replace("}{", "/"))
    return re.sub(
        r"\\(?:mathrm|text|operatorname|left|right|[, ])|[{} ]", "", latex.replace("\\\\", ";")
    )


def _words(item):
    """A block or a cell as plain text, and a table as its rows."""
    match item:
        case blocks.Indented((table,)):
            return [[_words(cell) for cell in row] for row in (table.header, *table.rows)]
        case blocks.Table(header, rows):
            return [[_words(cell) for cell in row] for row in (header, *rows)]
        case blocks.Equation(parts, _, after):
            return _plain("=".join(parts)) + _words(after)
        case Maths(latex):
            return _plain(latex)
        case tuple():
            return "".join(map(_words, item)).replace("\u2003", " ")
    return _words(item.text) if hasattr(item, "text") else item


@pytest.fixture
def page_of(member_of):
    def page(body, **inputs):
        member = member_of(body, BEFORE, **inputs or INPUTS)
        printed = working_blocks(member.entries, member.system, False)
        return [_words(block) for block in printed if not isinstance(block, blocks.Space)]

    return page


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("W = sum(w)", r"W=\sumw=1kip+3kip=4kip"),
        ("W = sum(w, 0 * kip)", r"W=\sumw=1kip+3kip=4kip"),
        ("W = max(w) / len(w)", r"W=\fracmax(w)/count(w)=\fracmax(1kip,3kip)/2=1.5kip"),
        (
            "M = sum(P * a for P, a in zip(w, x))",
            r"M=\sum_P\inw,a\inx(Pa)=1kip(2ft)+3kip(6ft)=20kip-ft",
        ),
        ("M = [2 * a for a in x]", r"M=[2afora\inx]=[2(2ft),2(6ft)]=[4,12]ft"),
        (
            "K = numpy.interp(n, [0, 1, 5], [7, 8, 10])",
            r"K=interpolate(n,[0,1,5],[7,8,10])=8+\frac2-1/5-1(10-8)=8.5",
        ),
        ("K = numpy.interp(n, [0, 1], [7, 8])", "K=interpolate(n,[0,1],[7,8])=itslastvalue=8"),
        ("A = AREAS[bar]", r"A=AREAS[bar]=AREAS[\#5]=0.31in^2"),
        ("P = 2 * w[n - 1]", "P=2w[n-1]=2w[1]=2(3kip)=6kip"),
        ("P = w[1]", "P=w[1]=3kip"),
        (
            "s = 'W10'\nI = SHAPES.loc[SHAPES['shape'] == s, 'Ix'].iloc[0]",
            "I=SHAPES[shape=s,Ix]=SHAPES[shape=W10,Ix]=53.8",
        ),
        ("I = SHAPES['Ix'].sum()", r"I=\sumSHAPES[Ix]=30.8+53.8=84.6"),
        (
            "K = numpy.array([[n + 1, -n], [-n, n]])",
            "K=|n+1&-n;-n&n|=|2+1&-2;-2&2|=|3&-2;-2&2|",
        ),
        (
            "K = numpy.array([[1, 2], [3, 4]])\nu = numpy.array([5, 6])\nF = K @ u",
            r"F=K\cdotu=[1(5)+2(6),3(5)+4(6)]=[17,39]",
        ),
        ("r = round(n / 3, 2)", r"r=round(\fracn/3,2)=round(\frac2/3,2)=0.67"),
        ("L = x[0]\nk = 2 * L.m", r"k=2\cdot\fracL/1ft=2\cdot\frac2ft/1ft=4"),
        ("s = Section(n, 3)", "s=(b:2,m:3)"),
        ("s = Section(n, 3)\nk = 2 * s.m", "k=2m_s=2(3)=6"),
        ("s = {'b': n}", "s=(b:2)"),
        ("s = area(n, 3)", "s=A=6"),
        ("s = None", "s=none"),
        (r"s = r'\phi M_n'", r"s=\phiM_n"),
        ("s = numpy.arange(100)", r"s=arange(100)=[0,1,2,3,4,\ldots,99(100inall)]"),
    ],
)
def test_a_line_is_maths_and_shows_its_working(page_of, code, line):
    printed = page_of(code)[-1].replace(r"\max", "max")
    assert printed.removesuffix(" [computed without working: arange]") == line


@pytest.mark.parametrize(
    "code",
    [
        "s = [1, 2]\nk = 2 * s",  # a list is repeated, not doubled
        "k = numpy.interp(n, [5, 1, 3, 0], [7, 9, 20, 4])",  # out of order
        "k = sum(j for j in range(100))",
        "k = numpy.linalg.solve(numpy.eye(2), [n, 1])",
    ],
)
def test_what_cannot_be_written_out_says_so(page_of, code):
    assert "[computed without working" in page_of(code)[-1]


def test_a_sum_that_is_written_out_wrongly_is_not_printed(page_of, monkeypatch):
    monkeypatch.setitem(itemised._MEANINGS, "sum", itemised._MEANINGS["prod"])
    assert page_of("W = sum(w)", w=[2, 3]) == [r"W=\sumw=5 [computed without working: sum]"]


def test_a_short_loop_is_a_table_of_its_passes(page_of, member_of):
    body = "t = 0\nfor L in x:\n    M = 2 * L\n    t += M\nreturn t"
    assert page_of(body, x=[3, 4]) == [
        "t=0",
        r"For each L\inx:",
        [
            ["Pass", "L", "M=2L", "t=t+M"],
            ["1", "3", "2(3)=6", "0+6=6"],
            ["2", "4", "2(4)=8", "6+8=14"],
        ],
        "t=14",
    ]
    assert [step.name for step in member_of(body, x=[3, 4]).steps] == ["t", "M", "t"]


def test_each_pass_shows_its_own_branch(page_of):
    body = "while n < 5:\n    if n > 2:\n        n = 2 * n\n    else:\n        n = n + 1"
    assert page_of(body, n=2)[1] == [
        ["Pass", "n<5?", "n>2?", "n"],
        ["1", "2<5, yes", r"2\leq2, no", "n+1=2+1=3"],
        ["2", "3<5, yes", "3>2, yes", "2n=2(3)=6"],
        ["3", r"6\geq5, no", "", ""],
    ]


def test_comparisons_that_are_joined_as_in_handcalcs_show_their_numbers(page_of):
    decision, _ = page_of("if (n <= 2) & (n > 1):\n    k = 1", n=2)
    assert decision.startswith(r"n=2\leq2\quadand\quadn=2>1") and "without" not in decision


def test_a_long_loop_gives_only_its_result(page_of):
    _, notice, result = page_of("t = 0\nfor j in range(n):\n    t += j", n=100)
    assert notice.startswith("Computed without working: a loop")
    assert result == "t=4950 [computed without working: a loop]"


def test_a_data_frame_is_a_table(page_of):
    table = [["shape", "Ix", "Zx"], ["W8", "30.8", "8.87"], ["W10", "53.8", "–"]]
    assert page_of("s = SHAPES")[-1] == page_of("sheet.table(SHAPES)")[-1] == table


def test_a_large_matrix_is_a_table(page_of):
    header, *rows = page_of("K = numpy.eye(9)")[-1]
    assert header == ["", *"012345678"] and rows[1] == ["1", *"010000000"]


def test_plotting_is_left_off_and_the_figure_keeps_its_labels(member_of):
    body = """
        from matplotlib.figure import Figure
        # draw it
        fig = Figure(figsize=(6, 1))
        ax = fig.subplots()
        lines = ax.plot([0, n])
        for x in (0, 1):
            ax.axvline(x)
        if n > 1:
            ax.set_xlabel("Distance")
        low, high = ax.get_ylim()
        sheet.figure(fig)
    """
    member = member_of(body, n=2)
    (printed,) = working_blocks(member.entries, member.system, False)
    assert isinstance(printed, blocks.Figure)
    picture = Image.open(
        io.BytesIO(next(e for e in member.entries if isinstance(e, Figure)).content)
    )
    # Uncropped, it is taller than the inch that it was given, and its foot is blank.
    foot = picture.convert("L").crop((0, picture.height - 2, picture.width, picture.height))
    assert picture.height > 200 and foot.getextrema() == (255, 255)


def test_code_in_comments_is_left_off_and_words_are_kept(page_of):
    body = """
        # if n > 3:
        #     old = numpy.interp(n,
        #                        a, b)
        # else:
        #     return n
        # print(n)
        # import numpy as np
        ## k_old = 2 * n
        # Loads (kN)
        k = n  # 0.75 * n
        # L = span
        j = n  # n/360
        # for $k > 1$ only
    """
    assert page_of(body, n=2) == ["Loads (kN)", "k=n=2", "L = span", "j=n=2 n/360", "for k>1 only"]


def test_a_docstring_is_set_as_markdown(member_of):
    body = r'''
        """Stress for the balanced
        condition in the chord. It uses **LRFD**, `F_y` and $\frac{a}{\beta}$:

        - first
        - second

        Parameters
        ----------
        n : int
            The count.
        """
    '''
    member = member_of(body, n=2)
    assert member.subject == "Stress for the balanced condition in the chord"
    assert member.givens[0].inputs[0].description == "The count."
    text, _, first, second = working_blocks(member.entries, member.system, False)
    assert blocks.Marked("LRFD", ("strong",)) in text.text
    assert _words(text) == r"It uses LRFD, F_y and \fraca/\beta:"
    assert [(item.marker, *item.text) for item in (first, second)] == [
        ("•", "first"),
        ("•", "second"),
    ]


def test_the_cosine_of_a_right_angle_is_zero_in_a_list_too(member_of):
    body = "H = P * math.cos(math.radians(90))\nc = numpy.cos(numpy.radians([0, 90]))"
    first, second = lines_of(member_of(body, P=10))
    assert first.endswith("=0") and second.endswith("=[1,0]")


@pytest.mark.parametrize("engine", ENGINES)
def test_both_engines_set_it_all(project_of, tmp_path, engine):
    body = """
        K = numpy.array([[n + 1, -n], [-n, n / 4]])
        M = sum(P * a for P, a in zip(w, x))
        A = AREAS[bar]
        shapes = SHAPES
        for P in w:
            V = P / 2
    """
    out = calcreport.build(project_of(body, BEFORE, **INPUTS), tmp_path / "out", engine).folder
    text = squeezed(out / "members" / "M.pdf")
    assert all(part in text for part in ("2+1", "AREAS[#5]", "W1053.8", "Pass", "=1.5kip"))
    assert not re.search(r"numpy|Quantity|bmatrix|\\", text)
    assert overruns(out / "package.pdf") == []


def test_a_check_in_a_loop_names_its_demand_and_capacity(tmp_path):
    source = """if True:
    from calcreport import sheet

    def bolts(R_n, loads):
        for V in loads:
            sheet.check("Shear", V, capacity=0.75 * R_n)
            for n in (1,):
                sheet.check("Slip", V / n, 40)
    """
    keys = {"id": "M", "calc": "calcs:bolts", "inputs": {"R_n": 20, "loads": [3, 12]}}
    member = calcreport.check(write_project(tmp_path, keys, files={"calcs.py": source}))["M"]
    checks = [entry for entry in member.entries if isinstance(entry, Check)]
    assert [check.ratio for check in checks] == pytest.approx([0.2, 0.075, 0.8, 0.3])
    shear, slip = (re.sub(r"\\[, ]|[{} ]", "", check.working.formula) for check in checks[2:])
    assert shear == r"\fracV0.75R_n" and slip.endswith("40") and "V" in slip


def test_what_a_calc_prints_stays_out_of_json(tmp_path, capsys):
    source = "print('on import')\ndef own(a):\n    print('in a call')\n    b = 2 * a\n"
    keys = {"id": "M", "calc": "calcs:own", "inputs": {"a": 1}}
    calcreport.check(write_project(tmp_path, keys, files={"calcs.py": source}))
    assert capsys.readouterr() == ("", "on import\nin a call\n")
