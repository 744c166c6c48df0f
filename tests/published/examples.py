"""An example: a case, beside what was worked out for it with none of the product's code."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import reportgen
from tests.support import CASES, load


@dataclass
class Worked:
    results: dict
    """Shaped like the JSON. A key that is left out is not compared."""
    columns: dict | None = None
    """The workbook's columns, under their headings."""
    headline: list | None = None
    """Each figure's key, its heading in a summary, and its value."""


@dataclass(eq=False)
class Example:
    name: str
    case: dict | Path
    work_out: Callable | None = None

    @classmethod
    def known(cls, name, case, results):
        """A case some of whose results are in print, or plain to see."""
        return cls(name, case, lambda _: Worked(results))

    @cached_property
    def worked(self):
        return self.work_out(self.case)

    @cached_property
    def loaded(self):
        return load(self.case)

    @cached_property
    def analysed(self):
        return reportgen.analyse(self.loaded)

    @cached_property
    def published(self):
        return self.analysed.to_dict()

    def __str__(self):
        return self.name


SHIPPED_CASES = [Example(path.stem, path) for path in sorted(CASES.glob("*.toml"))]
