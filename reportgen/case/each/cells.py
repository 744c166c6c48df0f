"""A cell of the table of `[each]`, as the value that its column's key takes."""

import tomllib
from typing import Any, get_origin

from reportgen.case.key_paths import KeyPath
from reportgen.case.schemas.common import CaseSpec
from reportgen.case.shape import is_section, kinds_at
from reportgen.errors import Refused
from reportgen.messages import Text, text
from reportgen.tables import RecordTable

_YES_NO = {"true": True, "vrai": True, "oui": True, "false": False, "faux": False, "non": False}
_LONGEST_SHOWN = 60


class Column:
    def __init__(self, table: RecordTable, index: int, schema: type[CaseSpec], path: KeyPath):
        self.path = path
        self._table = table
        self._index = index
        # A list that accepts a lone value takes the kinds of its items too.
        kinds = {*map(_container, kinds_at(schema, path) + kinds_at(schema, (*path, 0)))}
        self._takes_numbers = int in kinds or float in kinds
        self._takes_text = str in kinds
        self._takes_yes_or_no = bool in kinds
        self._takes_toml = list in kinds or dict in kinds

    def value(self, cell: str | float | bool) -> Any:
        """Raises Refused. What suits no kind is left for the validation to refuse."""
        if not isinstance(cell, str):
            # A workbook holds a place's code as a number.
            only_text = self._takes_text and not self._takes_numbers
            return f"{cell:.15g}" if only_text else cell
        if self._takes_toml and cell.startswith(("[", "{")):
            return self._from_toml(cell)
        if self._takes_yes_or_no:
            return _YES_NO.get(cell.lower(), cell)
        if self._takes_numbers:
            return self._number_or_word(cell)
        return cell

    def _from_toml(self, cell: str) -> Any:
        try:
            return tomllib.loads(f"value = {cell}")["value"]
        except tomllib.TOMLDecodeError as error:
            if self._takes_numbers:
                raise Refused(_not_toml(cell)) from error
            # Text may well start with a bracket.
            return cell
        except (ValueError, RecursionError) as error:
            raise Refused(_not_toml(cell)) from error

    def _number_or_word(self, cell: str) -> float | str:
        try:
            return self._table.number(self._index, cell)
        except Refused:
            if self._takes_text and cell[:1].isalpha():
                return cell
            raise


def _container(kind: Any) -> Any:
    """`list` for any list, `dict` for a section or a table by year, and any other kind as it is."""
    if is_section(kind):
        return dict
    return get_origin(kind) or kind


def _not_toml(cell: str) -> Text:
    return text("{cell} is not written as in a case file", cell=cell[:_LONGEST_SHOWN])
