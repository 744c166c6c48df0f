"""No figure ships without a test of the data that it draws."""

import re
from pathlib import Path

import pytest

from tests.figures.reading import composed, figures_in
from tests.published.examples import SHIPPED_CASES

TEMPLATE_FOR_EACH_BODY = ("tipe", "note", "diaporama")
# The id that a test passes to `drawn`, up to the number of a herd or of an age.
READ_BY_A_TEST = re.compile(r'drawn\(\w+, f?"([a-z]+(?:-[a-z]+)*)')


def checked_ids(model):
    tests = Path(__file__).with_name(f"test_{model.replace('-', '_')}_figures.py")
    assert tests.exists(), f"test what this model's figures draw, in {tests.name}"
    return set(READ_BY_A_TEST.findall(tests.read_text(encoding="utf-8")))


@pytest.mark.parametrize("example", SHIPPED_CASES, ids=str)
def test_every_figure_of_a_shipped_case_is_checked(example):
    model = example.analysed.model
    templates = list(TEMPLATE_FOR_EACH_BODY)
    if model == "herd":
        templates.append("aide")
    shipped = set()
    for template in templates:
        composition = composed(example, template)
        figures = figures_in(composition)
        assert len(figures) == len(composition.figures)
        shipped |= {re.sub(r"-\d+", "", figure_id) for figure_id in figures}
    assert shipped <= checked_ids(model)
