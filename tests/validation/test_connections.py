import pytest

from tests.validation.connections import FAMILIES, cases_of


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_agrees_with_the_publication(family):
    for case in cases_of(family):
        for name, published, ours in case.values:
            assert ours == pytest.approx(published, rel=0.01), (case.id, name)
