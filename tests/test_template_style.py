"""Templates stay readable by someone who only wants to mend a sentence."""

import re

import pytest
from jinja2 import nodes

from reportgen.render.environment import environment
from tests.support import ROOT, SHIPPED

TEMPLATES = ROOT / "templates"
PAGES = [
    path.relative_to(TEMPLATES).as_posix()
    for path in sorted(TEMPLATES.rglob("*.html"))
    if "compatibility" not in path.parts
]
LONGEST_LINE = 100
SENTENCES = "phrases|warnings|finding|fit|words"


def lines_of(name):
    return (TEMPLATES / name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("name", PAGES)
def test_a_template_is_readable(name):
    lines = lines_of(name)
    assert [line for line in lines if len(line) > LONGEST_LINE] == []
    unexplained = [
        line
        for above, line in zip(["", *lines], lines, strict=False)
        if re.match(r"\{%-? macro", line) and not above.endswith("#}")
    ]
    assert unexplained == [], "put a sample of its output above each macro"


@pytest.mark.parametrize("name", [name for name in PAGES if re.search(SENTENCES, name)])
def test_sentences_hold_no_sum_and_no_threshold(name):
    """The analysis decides. Only the room that an exhibit takes is worked out beside it."""
    tree = environment(SHIPPED).parse(SHIPPED.text(name))
    sums = tree.find_all((nodes.Add, nodes.Sub, nodes.Mul, nodes.Div, nodes.FloorDiv))
    operands = tree.find_all(nodes.Operand)
    thresholds = [found for found in operands if found.op in ("lt", "lteq", "gt", "gteq")]
    assert [*sums, *thresholds] == []
