"""Templates stay readable by someone who only wants to mend a sentence."""

import re

import pytest

from tests.support import ROOT

TEMPLATES = ROOT / "templates"
PAGES = [
    path.relative_to(TEMPLATES).as_posix()
    for path in sorted(TEMPLATES.rglob("*.html"))
    if "compatibility" not in path.parts
]
LONGEST_LINE = 100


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
