"""A case file as parsed TOML, with the lines of its keys."""

import re
import tomllib
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any

from reportgen.case.positions import Positions, locate, without_text
from reportgen.case.schemas.fields import KeyPath
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.limits import CASE_BYTES, NESTING
from reportgen.user_files import decode, read_bytes

_COMMA_REMEDY = "Write decimals with a point, not a comma (0.03), and a space between list items."
# 12,500 may be twelve thousand five hundred, or twelve and a half.
GROUPING_COMMA = r"(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)"
GROUPING_REMEDY = "Write 12500 if the comma groups thousands, and 12.5 if it marks decimals."
PERCENT_REMEDY = "Write a share, not a percentage: 0.005 for 0.5 %, and 0.5 for 50 %."
_SYNTAX_REMEDIES = (
    (r"\d\s*%", PERCENT_REMEDY),
    (GROUPING_COMMA, GROUPING_REMEDY),
    (r"=\s*[-+]?\d+,\d|\d,0\d|\d,\d+\s*;|;\s*\d+,\d|^\s*\d+,\d", _COMMA_REMEDY),
    (r"[“”«»‘’]", 'Put text between straight quotes: "…".'),
    (r"\d[ \u00a0\u202f]\d{3}", "Write numbers with no space: 12000, or 12_000."),
    (r";", "Separate list items with commas."),
    (r"\u00a0|\u202f", "Replace the no-break space with an ordinary one."),
    (r"−|–", "Write the minus sign as a hyphen."),
    (r"[=\[,]\s*-?\.\d", "Write a zero before the point: 0.5."),
    (r"\d/\d+/\d", "Write a date as 2024-12-31."),
    (r"\d\s*/\s*\d", "Write a fraction as a decimal: 0.5."),
    (r"=\s*$", "Give the key a value, or remove the line."),
    (r"=\s*[^\W\d]", 'Put text between quotes: "…". Yes and no are true and false.'),
)
_MOST_SYNTAX_ERRORS = 10
_WHOLE_NUMBER_KEYS = ("years", "ages", "regions")


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def key_path(key: str) -> KeyPath:
    return tuple(int(part) if part.isdecimal() else part for part in key.split(".") if part)


@dataclass(frozen=True)
class Document:
    path: Path
    source: bytes
    text: str
    content: dict[str, Any]
    syntax_problems: tuple[Problem, ...] = ()
    """The lines that are not TOML. The content has a stand-in for each."""

    @cached_property
    def _positions(self) -> Positions:
        return locate(self.text)

    def problem(self, path: KeyPath, message: str, remedy: str = "") -> Problem:
        typed = self._positions.lists.get(path) or self._positions.lists.get(path[:-1], "")
        if looks_decimal(path, typed) or re.fullmatch(r"\d,\d+", typed):
            remedy = f"{remedy} A comma separates list items. {_comma_remedy(typed)}".lstrip()
        return Problem(message, remedy, str(self.path), self._positions.line_of(path), dotted(path))

    @cached_property
    def comma_warnings(self) -> tuple[ReportWarning, ...]:
        """Lists such as `[0,5, 0,25]`: valid TOML, but probably meant as decimals."""
        if not re.search(r"\d,\d", self.text):
            return ()
        return tuple(
            comma_warning(path, typed)
            for path, typed in self._positions.lists.items()
            if looks_decimal(path, typed)
        )


def comma_warning(path: KeyPath, typed: str) -> ReportWarning:
    shown = " ".join(typed.split())[:60]
    message = f"{dotted(path)}: each comma in [{shown}] was read as separating two numbers"
    return ReportWarning(
        "decimal-comma", f"{message}. {_comma_remedy(typed)}", {"key": dotted(path)}
    )


def _comma_remedy(typed: str) -> str:
    return GROUPING_REMEDY if re.search(GROUPING_COMMA, typed) else _COMMA_REMEDY


def looks_decimal(path: KeyPath, typed: str) -> bool:
    """`typed` is the inside of a list."""
    if set(path) & set(_WHOLE_NUMBER_KEYS):
        return False
    groups = re.split(r",\s+", typed.strip().rstrip(","))
    if len(groups) > 1:
        return any(re.fullmatch(r"\d+,\d+", group) for group in groups)
    return re.fullmatch(r"(0,\d+,)*0,\d+", groups[0]) is not None and set(groups[0]) != {"0", ","}


def read_document(path: Path) -> Document:
    source = read_bytes(path, CASE_BYTES)
    text = decode(source, str(path))
    _refuse_deep_nesting(text, path)
    try:
        return Document(path, source, text, tomllib.loads(text))
    except tomllib.TOMLDecodeError:
        return _without_faulty_lines(path, source, text)
    except ValueError as error:
        problem = Problem("holds a number with too many digits", "Shorten it.", str(path))
        raise InputError(problem) from error


def _refuse_deep_nesting(text: str, path: Path) -> None:
    bare = without_text(text)
    depths = accumulate(1 if mark in "[{" else -1 for mark in re.findall(r"[\[\]{}]", bare))
    long_key = re.search(rf"(?:\.[\w \t-]*+){{{NESTING}}}", bare)
    if long_key or any(depth > NESTING for depth in depths):
        message = f"nested deeper than the limit of {NESTING} levels"
        raise InputError(Problem(message, "A case needs four at most.", str(path)))


def _without_faulty_lines(path: Path, source: bytes, text: str) -> Document:
    """Set each faulty `key = value` line aside and parse again, to show every error at once."""
    lines, problems = text.split("\n"), list[Problem]()
    while len(problems) < _MOST_SYNTAX_ERRORS:
        try:
            mended = "\n".join(lines)
            return Document(path, source, mended, tomllib.loads(mended), tuple(problems))
        except ValueError as error:
            reason, _, where = str(error).partition(" (at ")
        found = re.match(r"line (\d+)", where)
        number = int(found.group(1)) if found else len(text.rstrip().split("\n"))
        line = lines[number - 1]
        key = re.match(r"\s*([\w.-]+)\s*=", line)
        message = f"not valid TOML ({reason.lower()}): {line.strip()[:80]}"
        remedy = _syntax_remedy(line, reason)
        problems.append(Problem(message, remedy, str(path), number, key.group(1) if key else ""))
        if not key or line.count("[") != line.count("]") or "nclosed array" in reason:
            break
        lines[number - 1] = "" if "overwrite" in reason else f"{key.group(1)} = false"
    raise InputError(problems)


def _syntax_remedy(line: str, reason: str) -> str:
    if "overwrite" in reason or "twice" in reason:
        return "This key or table is given twice: keep one."
    if "\\" in line:
        return "Put text that holds a backslash between single quotes."
    bare = without_text(line + " ").replace("=  ", '= ""') if '"' in line else without_text(line)
    remedies = (remedy for pattern, remedy in _SYNTAX_REMEDIES if re.search(pattern, bare))
    return next(remedies, "Write key = value, and close every quote and bracket.")
