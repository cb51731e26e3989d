"""Our names and formulas against those that handcalcs itself renders."""

import importlib.util
import re

import pytest
from handcalcs import global_config
from handcalcs.handcalcs import LatexRenderer

from calcreport import calc
from calcreport.working.notation.handcalcs_names import handcalcs_naming, handcalcs_options
from calcreport.working.notation.maths import parse
from calcreport.working.notation.typed_maths import typed_rows
from calcreport.working.printer import forms
from calcreport.working.running.decorator import as_calc

NAMES = (
    "x F_y Fy A1 M_n_x phi_M_n f_prime_c M_prime x_bar lamb_c lambda_N Delta_max sigma_m_crit_y "
    "varrho vartheta_1 varsigma Lamb width_overload Q_m3_hr E_0_05 dead__load Psi_2 psi_ec_N"
)
# handcalcs renders each of these truly.
FORMULAS = (
    "a_1 + phi_b - Fy",
    "(phi_b * Fy) / a_1",
    "(a_1 + Fy) / (phi_b - 2)",
    "a_1 - (Fy - phi_b)",
    "sqrt(a_1 / Fy)",
    "Fy * (a_1 + 2)",
    "min(a_1, Fy) + max(a_1, phi_b, 3)",
    "sin(phi_b) + cos(phi_b) * tan(phi_b)",
    "log(Fy) + log10(a_1) + exp(phi_b)",
    "(pi * a_1) / 4",
    "(a_1 + Fy) ** phi_b",
)


def by_handcalcs(statement, options=None):
    arguments = {"override": "symbolic", "precision": 3, "sci_not": False}
    latex = LatexRenderer(statement, {}, arguments).render(options or handcalcs_options())
    body = latex[latex.index("aligned}") + 8 : latex.rindex(r"\;")]
    return [side.strip() for side in body.split("&=")]


def tree(latex):
    """Without what only spaces or styles it: we write a product without its dot."""
    latex = re.sub(r"\\operatorname\s*\{(\w+)\}", r"\\\1 ", latex)
    return parse(
        typed_rows(re.sub(r"\\cdot|\\,|,\\ ", lambda m: "," * (m[0][0] == ",") + " ", latex))[0]
    )


@pytest.mark.parametrize(("code", "template"), forms.COMMON_TEMPLATES.items())
def test_the_templates_that_are_kept_are_handcalcs_own(code, template):
    assert template == forms.template_by_handcalcs(code)


@pytest.fixture
def working_of(tmp_path):
    def working(lines, head=""):
        body = "".join(f"    {line}\n" for line in lines)
        path = tmp_path / "plain.py"
        path.write_text(
            "from math import *\nimport handcalcs\nfrom handcalcs.decorator import handcalc\n"
            f"{head}\n@handcalc()\ndef own(a_1=3, phi_b=0.9, Fy=50):\n{body}"
        )
        spec = importlib.util.spec_from_file_location("plain", path)
        spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
        return as_calc(module.own)()

    return working


def test_a_name_is_printed_as_handcalcs_prints_it(working_of):
    names = NAMES.split()
    steps = working_of(f"{name} = a_1" for name in names).steps
    assert [step.name for step in steps] == names
    for step in steps:
        assert tree(step.symbol) == tree(by_handcalcs(f"{step.name} = a")[0]), step.name


def test_a_formula_is_the_one_that_handcalcs_prints(working_of):
    steps = working_of(f"y = {formula}" for formula in FORMULAS).steps
    for step, formula in zip(steps, FORMULAS, strict=True):
        assert tree(step.formula) == tree(by_handcalcs(f"y = {formula}")[1]), formula


def test_a_file_has_its_own_symbols_and_no_other_file_does(working_of, monkeypatch):
    monkeypatch.setattr(global_config, "_config", dict(global_config._config))
    head = (
        'handcalcs.set_option("custom_symbols", {"V_dot": r"\\dot{V}", "C": ","})\n'
        'handcalcs.set_option("greek_exclusions", ["psi"])'
    )
    steps = working_of(["V_dot = 1", "M_yCRd = 2", "psi = 3"], head).steps
    assert [step.symbol for step in steps] == [r"\dot{V}", "M_{y,Rd}", r"\mathrm{psi}"]
    assert handcalcs_naming()("V_dot") == "V_{dot}"


def test_what_handcalcs_writes_and_latex_lacks_is_mended():
    naming = handcalcs_naming()
    assert naming("Eta_1") == r"\mathrm{H}_{1}" and naming("épaisseur") == r"\text{épaisseur}"


def test_our_own_decorator_keeps_the_symbols_of_the_specification():
    @calc
    def strength(M_n_x):
        phi_M_n = 0.9 * M_n_x
        return phi_M_n

    (step,) = strength(1).steps
    assert (step.symbol, step.formula) == (r"\phi M_{n}", r"0.9\,M_{n,x}")
