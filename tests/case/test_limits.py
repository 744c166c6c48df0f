"""Each stated limit gives a quick refusal."""

import os
import resource

import pytest
import xlsxwriter

from reportgen import limits
from tests.support import LESLIE, MALTHUS, herd, run, write_case

TEXT = 'model = "leslie"\n'


def capped(*arguments):
    """The error of a command that is given 1 GB and 20 s of processor."""

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    done = run(*arguments, preexec_fn=cap, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    assert done.returncode == 1
    return done.stderr


@pytest.mark.parametrize(
    "content",
    [
        TEXT + "#" * 5_000_001,
        TEXT + "x = " + "[" * 100_000,
        TEXT + "a." * 100_000 + "b = 1",
        LESLIE | {"population": [1] * 501},
        MALTHUS | {"horizon_years": 10_001},
        herd({"uncertainty": {"draws": 100_001}}),
    ],
    ids=["size", "nesting", "dotted-key", "classes", "steps", "draws"],
)
def test_limits_are_refused_under_a_cap_on_memory_and_time(content, tmp_path):
    assert "limit of" in capped("check", write_case(tmp_path / "case.toml", content))


def test_the_limits_of_tables(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.TABLE_BYTES + 1)
    assert "limit of" in capped("read", tmp_path / "huge.csv")
    (tmp_path / "cells.csv").write_text(("1," * 999 + "1\n") * 20_001)
    assert "limit of" in capped("read", tmp_path / "cells.csv")
    (tmp_path / "rows.csv").write_text("place.name,rate\n" + "A,1\n" * 50_001)
    case = write_case(tmp_path / "case.toml", MALTHUS | {"each": {"file": "rows.csv"}})
    assert "limit of" in capped("check", case)
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "âge")
        sheet.write("XFD1048576", 1)
    assert "limit of" in capped("read", tmp_path / "far.xlsx")
