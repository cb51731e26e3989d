"""What a fault in a table is called, and the short forms that a table may take."""

import jsonschema
import pytest

import calcreport
from calcreport.inputs.loads import Loads
from calcreport.inputs.settings import Settings
from calcreport.inputs.supporting import BaseLoads, EndLoads
from calcreport.inputs.validation import Problems
from tests.helpers import write_project


@pytest.mark.parametrize("case", ["W", "W1"])
@pytest.mark.parametrize(
    ("model", "typed", "meant"), [(Loads, "W", "w"), (BaseLoads, "v", "V"), (EndLoads, "r", "R")]
)
def test_a_mistyped_load_is_compared_with_the_keys_of_its_case(model, typed, meant, case):
    problems = Problems()
    problems.validate(model, {case: {typed: "1 kip"}}, "")
    with pytest.raises(calcreport.InputError) as error:
        problems.raise_if_any()
    assert f'key "{case}.{typed}": there is no such key. Did you mean "{meant}"?' in str(
        error.value
    )


def test_a_name_stands_for_a_firm_or_a_person():
    checker = {"name": "Checker", "licence": "12"}
    settings = Settings(name="A", firm="Firm", prepared_by="Preparer", checked_by=checker)
    assert (settings.firm.name, settings.prepared_by.name) == ("Firm", "Preparer")
    assert settings.checked_by.license == "12"


def test_the_schema_has_both_forms_of_a_table():
    is_valid = jsonschema.Draft202012Validator(calcreport.schema()).is_valid

    def files(firm, checks, ask):
        calc = {"id": "X1", "calc": "calcs:f"}
        yield {"project": {"name": "A", "firm": firm}}
        yield {"project": {"name": "A"}, "member": [calc | {"checks": checks}]}
        yield {"project": {"name": "A"}, "problem": [calc | {"ask": {"M": ask}}]}

    assert all(map(is_valid, files("Firm", {"flag": "ok"}, 2)))
    assert all(map(is_valid, files({"name": "Firm"}, [{"flag": "ok"}], {"points": 2})))
    assert not any(map(is_valid, files({"nam": "Firm"}, {"flg": "ok"}, {"point": 2})))


@pytest.mark.parametrize("key", ["notebook", "function"])
def test_a_member_that_names_its_own_work_is_told_of_calc(tmp_path, key):
    with pytest.raises(calcreport.CalcreportError, match=f'key "{key}": .* write calc = '):
        calcreport.check(write_project(tmp_path, {"id": "F1", key: "footing.ipynb"}))


def test_a_comment_on_no_member_is_refused_by_check(tmp_path):
    column = {"id": "C1", "shape": "W10x49", "steel": "A992", "length": "14 ft"}
    comment = ("[[comment]]", {"text": "Why?", "response": "See it.", "members": ["C1", "c1"]})
    expected = 'comment number 1: key "members": there is no member "c1". Did you mean "C1"'
    with pytest.raises(calcreport.CalcreportError, match=expected):
        calcreport.check(write_project(tmp_path, column, tables=[comment]))
