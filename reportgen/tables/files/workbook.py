"""xlsx, xls and ods workbooks, told apart by their content and not by their name."""

import datetime
import io
import os
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from reportgen.errors import InputError, Problem
from reportgen.messages import text
from reportgen.tables.files.xls_check import check_xls
from reportgen.tables.files.zip_check import ZipCheck
from reportgen.tables.grid import Cell, Grid, Row, rectangular, trimmed

_STANDARD_ERROR = 2


class Workbook:
    def __init__(self, content: bytes, file: str) -> None:
        self._file = file
        with _damage_refused(file):
            self._zip_check = ZipCheck(content, file) if content.startswith(b"PK") else None
            if self._zip_check is None:
                check_xls(content, file)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            sheets = [
                sheet
                for sheet in self._book.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
            ]
        self.names = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    def grid(self, name: str) -> Grid:
        with _damage_refused(self._file):
            if self._zip_check:
                self._zip_check.check_sheet(name)
            values = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [Row(line, list(map(_cell, cells))) for line, cells in enumerate(values, 1)]
        return Grid(self._file, name, rectangular(rows, self._file))


def _cell(value: object) -> Cell:
    if isinstance(value, float | bool):
        return value
    if isinstance(value, str):
        return trimmed(unicodedata.normalize("NFC", value))
    if isinstance(value, int):
        return float(value)
    if isinstance(value, datetime.datetime):
        return value.isoformat().removesuffix("T00:00:00")
    return str(value)


@contextmanager
def _damage_refused(file: str) -> Iterator[None]:
    try:
        with _standard_error_muted():
            yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A Rust panic is not an Exception.
        message = text("is damaged, protected by a password, or not an xlsx, xls or ods workbook")
        remedy = text("Open it in a spreadsheet and save it again, as xlsx or CSV.")
        raise InputError(Problem(message, remedy, file)) from error


@contextmanager
def _standard_error_muted() -> Iterator[None]:
    """Rust prints a panic straight to the descriptor, before Python can catch it."""
    with ExitStack() as restore:
        with suppress(OSError):
            saved = os.dup(_STANDARD_ERROR)
            restore.callback(os.close, saved)
            sink = os.open(os.devnull, os.O_WRONLY)
            restore.callback(os.close, sink)
            os.dup2(sink, _STANDARD_ERROR)
            restore.callback(os.dup2, saved, _STANDARD_ERROR)
        yield
