"""What reportgen publishes, against values worked out separately."""

import io
import re

import openpyxl
import pytest

from reportgen.render.summary import Summary, summary_workbook
from reportgen.render.workbook import yearly_workbook
from tests.published import growth, herd, leslie, predator_prey, territory
from tests.published.examples import SHIPPED_CASES
from tests.published.matching import disagreements, leaves
from tests.support import NOW, SHIPPED, spaced

MODELS = (leslie, herd, territory, predator_prey, growth)
EXAMPLES = [example for model in MODELS for example in model.EXAMPLES]
WORKED_IN_FULL = [
    example for model in MODELS for example in model.EXAMPLES if example.work_out is model.work_out
]
# Few paths relapse, and the measures taken together never have a label.
MAY_BE_EMPTY = (".relapse_years", ".with_aid.label")


def columns_of(workbook):
    sheet = openpyxl.load_workbook(io.BytesIO(workbook)).worksheets[0]
    return {spaced(heading): values for heading, *values in sheet.iter_cols(values_only=True)}


def assert_agree(published, expected):
    found = "\n".join(disagreements(published, expected))
    assert not found, found


@pytest.mark.parametrize("example", EXAMPLES, ids=str)
def test_the_json(example):
    assert_agree(example.published, example.worked.results)


@pytest.mark.parametrize("example", WORKED_IN_FULL, ids=str)
def test_the_workbook(example):
    columns = columns_of(yearly_workbook(example.loaded, example.analysed, SHIPPED, NOW))
    assert list(columns) == list(example.worked.columns)
    assert_agree(columns, example.worked.columns)


@pytest.mark.parametrize("example", WORKED_IN_FULL, ids=str)
def test_the_headline(example):
    expected = {key: value for key, _, value in example.worked.headline}
    headline = example.analysed.headline()
    assert headline.keys() == expected.keys()
    assert_agree(headline, expected)


@pytest.mark.parametrize("example", WORKED_IN_FULL, ids=str)
def test_the_summary_puts_each_figure_under_its_heading(example):
    place = {"name": "Nord", "file": "nord", "headline": example.analysed.headline()}
    columns = columns_of(summary_workbook(Summary(example.loaded, [place]), SHIPPED, NOW))
    row = {heading: values[0] for heading, values in columns.items()}
    assert_agree(row, {heading: value for _, heading, value in example.worked.headline})


def test_every_key_of_the_json_is_checked():
    """A new key needs a value that is worked out, and not null, in its model's file."""
    checked = set()
    for example in EXAMPLES:
        for path, filled in leaves(example.worked.results, example.case["model"]):
            if filled or path.endswith(MAY_BE_EMPTY):
                checked.add(path)
    unchecked = set()
    for example in EXAMPLES + SHIPPED_CASES:
        for path, _ in leaves(example.published, example.published["model"]):
            itself_or_inside = re.compile(re.escape(path) + r"($|\.|\[)")
            if path not in checked and not any(map(itself_or_inside.match, checked)):
                unchecked.add(path)
    assert not unchecked
