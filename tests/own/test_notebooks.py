"""A notebook as a member's calc. The beam: 2 × 20²/8 = 100 kip-ft on 30 in³ is 40 ksi."""

import base64
import io
import sys
from pathlib import Path

import pytest
from PIL import Image

import calcreport
from calcreport.document import blocks
from calcreport.document.working_blocks import working_blocks
from calcreport.inputs.files import InputFiles
from calcreport.project.reading import read_project
from calcreport.project.running import calculate
from calcreport.teaching.sheets import given_line
from calcreport.typeset import latex_text, typst_text
from calcreport.working.record.entries import Figure, Note
from tests.helpers import steps_of
from tests.own.lines import boxed, lines_of
from tests.own.notebooks import SETUP, notebook, project_with, run
from tests.teaching.classes import graded, long_form, outcomes, problem_set

PARAMS = "%%render params\nw = 2 * kip / ft  # dead load\nL, S = 20 * ft, 30 * inch**3"
WORKING = "%%render\nM = w * L**2 / 8  # Eq. 1\nf = M / S"
BEAM = (SETUP, "md:# Floor beam\nIt spans $ L $.", PARAMS, WORKING)


def refusal(folder, *cells, **keys):
    with pytest.raises(calcreport.InputError) as raised:
        run(folder, *cells, **keys)
    return str(raised.value)


def printed(member):
    return working_blocks(member.entries, member.system, True)


def words_of(member):
    texts = (getattr(block, "text", ()) for block in printed(member))
    spans = (span for text in texts for span in text)
    return "".join(getattr(s, "text", None) or getattr(s, "latex", s) for s in spans)


def test_render_cells_are_the_working_and_markdown_the_prose(tmp_path):
    member = run(tmp_path, *BEAM, "hidden = 2 * f\nprint(hidden)")
    assert steps_of(member) == pytest.approx({"w": 2, "L": 20, "S": 30, "M": 100, "f": 40})
    assert (member.subject, words_of(member)) == ("Floor beam", "It spans L.")
    assert member.steps[3].reference == "Eq. 1" and [name for name, _ in boxed(member)] == ["f"]
    assert "handcalcs.render" not in sys.modules


@pytest.mark.parametrize(("load", "status"), [("1 kip/ft", "OK"), ("3000 plf", "NG")])
def test_inputs_replace_the_params(tmp_path, load, status):
    check = {"demand": "f", "capacity": "50 ksi"}
    member = run(tmp_path, *BEAM, inputs={"w": load, "L": "24 ft"}, checks=check)
    ratio = {"OK": 72, "NG": 216}[status] * 12 / 30 / 50
    assert (member.status, member.ratio["LRFD"]) == (status, pytest.approx(ratio))
    assert lines_of(member)[1] == "L=24ft"


def test_a_later_param_follows_a_replaced_one(tmp_path):
    member = run(tmp_path, "%%render params\na = 2\nb = 3 * a", inputs={"a": 5})
    assert lines_of(member) == ["a=5", "b=15"]


def test_with_no_params_cell_any_typed_value_can_be_replaced(tmp_path):
    cells = ("b = 3", "%%render\nh = 4\nA = b * h")
    assert steps_of(run(tmp_path, *cells, inputs={"b": 5, "h": 6}))["A"] == 30
    assert "nor a line such as A" in refusal(tmp_path, *cells, inputs={"A": 1})


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"W": "1 kip/ft"}, 'Did you mean "w"'),
        ({"M": "1 kip-ft"}, "no params cell sets M"),
        ({"L": 20}, "has a value in ft here"),
        ({"L": "20 kip"}, "has a value in ft here"),
        ({"n": "2 ft"}, "has a plain number here"),
        ({"braced": "maybe"}, "Write true or false"),
        ({"twice": 1}, "cell 5, line 4, and again in beam.ipynb, cell 5, line 5"),
    ],
)
def test_an_input_that_does_not_fit_is_refused(tmp_path, inputs, message):
    more = "%%render\n# Parameters\nn, braced = 2, True\ntwice = 1\ntwice = 2"
    assert message in refusal(tmp_path, *BEAM, more, inputs=inputs)


def test_an_input_that_changes_nothing_is_reported(tmp_path):
    cells = ("%%render params\na = 1\nb = 1\nc = True", "b = 2", "%%render\nd = b if c else 0")
    member = run(tmp_path, *cells, inputs={"a": 3, "b": 3, "c": "no"})
    assert [key.key for key in member.unused] == ["inputs.a", "inputs.b"]
    assert steps_of(member)["d"] == 0


@pytest.mark.parametrize(
    ("magic", "line"),
    [
        ("%%render", r"c=\fraca/b=\frac1000/3=333.3"),
        ("%%tex long", r"c=\fraca/b=\frac1000/3=333.3"),
        ("\n%%render short 0", r"c=\fraca/b=\frac1000/3=333.3"),
        ("%%render 4 sci_not", r"c=\fraca/b=\frac1000/3=333.3333"),
        ("%%render symbolic", r"c=\fraca/b=333.3"),
        ("%%time\n%%render param 2", "c=333.33"),
    ],
)
def test_the_arguments_of_the_magic(tmp_path, magic, line):
    member = run(tmp_path, "a, b = 1000, 3", f"{magic}\nc = a / b")
    assert lines_of(member) == ["a=1000", "b=3", line] and not member.warnings


def test_the_precision_that_one_notebook_sets_is_its_own(tmp_path):
    setting = "import handcalcs\nhandcalcs.set_option('display_precision', 5)"
    assert lines_of(run(tmp_path, setting, "%%render params\nc = 2 / 3")) == ["c=0.66667"]
    assert lines_of(run(tmp_path, "%%render params\nc = 2 / 3")) == ["c=0.6667"]


def test_what_only_serves_the_screen_is_passed_over(tmp_path):
    setup = """
        %matplotlib inline
        %load_ext handcalcs.render
        !pip install handcalcs
        from handcalcs import render
        from IPython.display import Markdown, display
        import IPython.display
        get_ipython().run_line_magic("precision", "3")
        %time a = (7
        % 4)
    """.replace("%time a", "%time b = 2\n        a")
    cell = "%%render lnog\nfrom math import *\nc = sqrt(a + 6) * b\ndisplay(Markdown('x'))\nc"
    member = run(tmp_path, setup, "%%html\n<b>", "!rm beam.ipynb", cell)
    assert steps_of(member)["c"] == 6 and (tmp_path / "beam.ipynb").exists()
    assert member.warnings == (
        "beam.ipynb, cell 3, line 1: a shell command was not run.",
        'beam.ipynb, cell 4, line 1: handcalcs has no argument "lnog".',
    )


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("%%render\nx = 1\ny = x / 0", "cell 5, line 3: ZeroDivisionError"),
        ("x = 1\ny = nothing", "cell 5, line 2: NameError"),
        ("%%render\n\ny = M + L", "cell 5, line 3: DimensionalityError"),
        ("%%render\ny = (1 +* 2)", "cell 5, line 2: SyntaxError"),
        ("x = 1\nreturn x", "cell 5, line 2: SyntaxError"),
        ("%%render\nx = 1\nreturn x", "cell 5, line 3: SyntaxError"),
        ("%%bash\nls", "cell 5, line 1: %%bash needs IPython"),
        ("%store -r M", "cell 5, line 1: %store needs IPython"),
        ("x = 1\n%%render", "cell 5, line 2: %%render must be a cell's first line"),
        ("x = input()", "cell 5, line 1: RuntimeError: no one is there"),
        ("raise SystemExit", "cell 5, line 1: SystemExit"),
    ],
)
def test_an_error_names_its_cell_and_line(tmp_path, cell, message):
    folder = Path.cwd()
    assert f"beam.ipynb, {message}" in refusal(tmp_path, *BEAM, cell)
    assert Path.cwd() == folder


def test_a_file_that_is_no_working_notebook_is_refused(tmp_path):
    assert "has no working to print" in refusal(tmp_path, "x = 1")
    assert 'Did you mean "beam.ipynb"' in refusal(tmp_path, "x = 1", calc="bean.ipynb")
    assert "not a notebook of format 4" in refusal(tmp_path, files={"beam.ipynb": "[1]"})


def test_cells_share_their_names_as_in_jupyter(tmp_path):
    cell = """
        %%render
        E = 3
        a = stiff(2)
        E += 1
        for n in range(3):
            E = E + n
        def twice(x):
            return 2 * x
        b = twice(stiff(1))
    """
    found = steps_of(run(tmp_path, "E = 1\ndef stiff(x): return E * x", cell))
    assert (found["a"], found["E"], found["b"]) == (6, 7, 14)


def test_a_value_that_unprinted_code_sets_or_changes_is_shown_before_its_use(tmp_path):
    cell = "%%render\nk = 3  # ignore\ng = k * f * half"
    member = run(tmp_path, *BEAM, "half = 0.5\nf = f / 4\nunread = 9", cell)
    assert [(step.name, step.note) for step in member.steps[5:-1]] == [
        ("f", "as changed by unprinted code"),
        ("half", "from cell 5"),
        ("k", "from cell 6"),
    ]
    assert steps_of(member)["g"] == pytest.approx(15)


def test_a_check_or_a_handcalcs_function_is_printed_from_any_cell(tmp_path):
    cell = """
        from calcreport import sheet
        from handcalcs.decorator import handcalc
        @handcalc(jupyter_display=True)
        def allowable(F_y):
            F_b = 0.6 * F_y
            return F_b
        F_b = allowable(50 * ksi)
        sheet.check("Bending", f, F_b)
    """
    member = run(tmp_path, *BEAM, cell)
    assert (member.status, member.ratio["LRFD"]) == ("NG", pytest.approx(40 / 30))
    assert any(step.name == "F_b" and step.substitution for step in member.steps)


def test_no_check_is_lost_in_an_unprinted_cell(tmp_path):
    cell = "import calcreport\nm = calcreport.member('W6x9', length='20 ft', Pu='900 kip')"
    assert run(tmp_path, *BEAM, cell).status == "NG"
    cell = "from calcreport import sheet\ndef go(): sheet.check('x', 2, 1)\ngo()"
    assert "cell 5, line 2" in refusal(tmp_path, *BEAM, cell)


def test_markdown_as_jupyter_takes_it(tmp_path):
    image = io.BytesIO()
    Image.new("RGB", (4, 4)).save(image, "PNG")
    pasted = {
        "cell_type": "markdown",
        "source": "![](attachment:a.png)",
        "attachments": {"a.png": {"image/png": base64.b64encode(image.getvalue()).decode()}},
    }
    text = """md:
        <center><font color="red"><b>Bold $a<b$</b></font></center> and x < y<!-- no -->
        \\begin{equation} a = \\begin{cases} 1 & b \\end{cases} \\tag{1} \\end{equation}

        $\\nosuch$ ![](missing.png)
    """
    member = run(tmp_path, text, pasted, "%%render\na = 1")
    assert words_of(member).startswith("Bold a< b and x < y")
    assert words_of(member).endswith("[maths left out] [image left out]")
    assert {blocks.Display, blocks.Figure} <= set(map(type, printed(member)))
    assert [text[:27] for text in member.warnings] == ["beam.ipynb, cell 1, line 4:"] * 2


def test_what_it_reads_from_its_own_folder_is_archived_watched_and_recomputed(tmp_path):
    cells = ("from tools import k\n%run ./more.ipynb", "%%render\ny = k * x")
    files = {
        "calcs/b.ipynb": notebook(*cells),
        "calcs/more.ipynb": notebook("x = int(open('x.txt').read())"),
        "calcs/tools.py": "import handcalcs.render\nk = 3",
        "calcs/x.txt": "4",
    }
    project = project_with(tmp_path / "p", files=files, calc="calcs/b.ipynb")
    read = InputFiles(project)
    assert steps_of(calculate(read_project(project, read))["N"])["y"] == 12
    assert read.contents.keys() == {"project.toml", *files} and not read.have_changed()
    calcreport.archive(project, tmp_path / "a.zip", engine="typst")
    (project / "calcs/b.ipynb").write_text(notebook("%%render\ny = 1"))
    assert read.have_changed()
    with pytest.raises(calcreport.InputError, match="--run-python"):
        calcreport.verify(tmp_path / "a.zip", recompute=True)
    assert not calcreport.verify(tmp_path / "a.zip", recompute=True, run_python=True).problems


def test_it_is_a_homework_problem_whose_errors_are_carried_forward(tmp_path):
    (tmp_path / "beam.ipynb").write_text(notebook(*BEAM))
    problem = {"id": "1", "calc": "beam.ipynb", "inputs": {"L": "10 ft"}, "ask": {"M": 2, "f": 2}}
    problem["checks"] = {"demand": "f", "capacity": "30 ksi"}
    answers = long_form(
        a={"M": "25 kip-ft", "f": "10 ksi"},
        b={"M": "50 kip-ft", "f": "20 ksi"},
        c={"M": "50 kip-ft", "f": "33 ksi"},
    )
    papers, _ = graded(tmp_path, answers, problem)
    assert [papers[name].total for name in "abc"] == [4, 2, 0], outcomes(papers["b"])
    (solved,) = problem_set(tmp_path, problem).problems
    given = str(given_line(solved).text)
    assert all(value in given for value in ("10", "w = 2", "S = 30")) and "demand" not in given


def test_inputs_arrive_as_forallpeoples_and_only_a_plot_may_drop_a_prefix(tmp_path):
    setup = "import forallpeople as si\nsi.environment('structural')"
    params = "%%render params\nP = 100 * si.kN\nb = 300 * si.mm"
    cells = (setup, params, "%%render\nf = P / b**2", "points = [float(P)]\nprint(points)")
    keys = {"inputs": {"P": "1800 kN"}, "checks": {"demand": "f", "capacity": "25 * MPa"}}
    member = run(tmp_path, *cells, **keys)
    assert (steps_of(member)["f"], member.steps[2].unit) == (pytest.approx(20), "MPa")
    assert member.ratio["LRFD"] == pytest.approx(0.8)
    assert member.steps[2].substitution and not member.warnings
    assert "cell 4, line 1" in refusal(tmp_path, *cells, "%%render\nx = points[0]", **keys)


def test_two_names_in_different_cells_never_share_a_symbol(tmp_path):
    setting = "import handcalcs\nhandcalcs.set_option('custom_symbols', {'big': 'A'})"
    member = run(tmp_path, setting, "%%render\nA = 1", "%%render\nbig = 2", "%%render\nc = big + A")
    assert lines_of(member) == ["A=1", "big=2", "c=big+A=2+1=3"]


PYPLOT = "import matplotlib.pyplot as plt"


@pytest.mark.parametrize(
    ("cells", "count"),
    [
        (["plt.plot([0, 1])", "plt.plot([1, 0]);"], 2),
        (["for n in (1, 2):\n    plt.plot([0, n])\n    plt.show()"], 2),
        (["fig, ax = plt.subplots()\nfig", "ax.plot([0, 1])\nfig"], 2),
        (["plt.plot([0, 1])\nplt.close()", "plt.figure()", "%%capture\nplt.plot([0, 1])"], 0),
        (["from calcreport import sheet\nfig, _ = plt.subplots()", "sheet.figure(fig, 'M')"], 1),
    ],
)
def test_the_plots_that_jupyter_would_show_are_printed(tmp_path, cells, count):
    member = run(tmp_path, *BEAM, PYPLOT, *cells, "%%render\ng = 2 * f")
    figures = [entry for entry in member.entries if isinstance(entry, Figure)]
    assert len(figures) == count and not member.warnings
    assert all(figure.content.startswith(b"\x89PNG") for figure in figures)
    assert member.entries[-1].name == "g" and not sys.modules["matplotlib.pyplot"].get_fignums()


def test_a_plot_that_cannot_be_drawn_is_warned_of(tmp_path):
    (warning,) = run(tmp_path, *BEAM, PYPLOT, r"plt.title(r'$\nosuch$')").warnings
    assert warning.startswith("beam.ipynb, cell 6: a plot is left out")


def test_a_magic_that_is_switched_off_and_an_arrow_are_not_printed(tmp_path):
    member = run(tmp_path, SETUP, "%%render\n# %%render short 2\n# --> Sizes\nb = 2 * ft")
    assert [entry.text for entry in member.entries if isinstance(entry, Note)] == [("Sizes",)]


def test_a_verdict_in_emoji_can_be_set_by_both_engines():
    assert latex_text.escaped("OK✔\ufe0f NG🚫") == latex_text.escaped("OK✓ NG×")
    assert typst_text.string("OK✅ NG❌") == '"OK✓ NG×"'


def test_an_ultimate_force_does_not_pass_for_another_variable(tmp_path):
    member = run(tmp_path, "%%render\nM = 2\nMu = 1.5 * M\nNu = Mu + 1")
    assert lines_of(member)[-1] == "Nu=Mu+1=3+1=4"


def test_a_plot_names_the_units_that_it_dropped(tmp_path):
    """float() of 1800 kN is 1.8, whatever the axis says."""
    setup = "import forallpeople as si\nsi.environment('structural')"
    cells = (setup, PYPLOT, "%%render params\nP = 100 * si.kN", "plt.plot([0, float(P)])")
    figure = run(tmp_path, *cells, inputs={"P": "1800 kN"}).entries[-1]
    assert figure.caption == "Quantities were taken as plain numbers of MN."


def test_both_of_two_names_that_differ_in_case_are_offered(tmp_path):
    checks = {"demand": "fb", "capacity": "F_b"}
    assert '"f_b" or "F_b"' in refusal(tmp_path, "%%render\nf_b = 2\nF_b = 1", checks=checks)


@pytest.mark.parametrize(
    ("givens", "inputs", "units"),
    [
        ("P = 10 * kN\nL = 2 * m\na = 1 * m", {"P": "2 kip"}, ("kN", "kN·m")),
        ("P = 10 * kN\nL = 2 * m", {"P": "2 kip"}, ("kN", "kN·m")),
        ("P = 2 * kip\nL = Quantity(2, 'm')\na = 1 * m", {}, ("kN", "kN·m")),
        ("P = 2 * kip\nL = 6 * ft\na = 1 * ft", {"P": "9 kN"}, ("kip", "kip-ft")),
        ("P = 10 * kN\nL = 2 * m", {"P": "2 kip", "L": "6 ft"}, ("kip", "kip-ft")),
    ],
)
def test_most_of_its_givens_choose_the_system(tmp_path, givens, inputs, units):
    setup = "from calcreport.units import Quantity, ft, kN, kip, m"
    cells = (setup, f"%%render params\n{givens}", "%%render\nM = P * L")
    steps = run(tmp_path, *cells, inputs=inputs).steps
    assert (steps[0].unit, steps[-1].unit) == units


def test_a_given_that_calls_a_function_is_worked_out_once(tmp_path):
    setup = f"{SETUP}\nspans = [10 * ft, 20 * ft]"
    member = run(tmp_path, setup, "%%render params\nL = spans.pop()", "%%render\na = L / 2")
    assert steps_of(member)["a"] == 10
