"""Write a table in the ways that people save one."""

import csv
import io
from pathlib import Path


def write_text(folder: Path, content: str, name: str = "table.csv") -> Path:
    path = folder / name
    path.write_text(content, encoding="utf-8")
    return path


def write_csv(path, rows, separator=",", encoding="utf-8", number=str, newline="\n"):
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=separator, lineterminator=newline)
    for row in rows:
        writer.writerow([number(cell) if isinstance(cell, int | float) else cell for cell in row])
    path.write_bytes(buffer.getvalue().encode(encoding))
    return path


def write_workbook(path, sheets):
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, sheets)
    return path


def _cells(rows):
    for r, row in enumerate(rows):
        yield from ((r, c, cell) for c, cell in enumerate(row) if cell not in (None, ""))


def _xlsx(path, sheets):
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cell in _cells(rows):
                sheet.write(*cell)


def _xls(path, sheets):
    import xlwt

    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for cell in _cells(rows):
            sheet.write(*cell)
    book.save(str(path))


def _ods(path, sheets):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow()
            for value in row or [None]:
                if isinstance(value, int | float):
                    cell = table.TableCell(valuetype="float", value=value)
                elif value:
                    cell = table.TableCell(valuetype="string")
                    cell.addElement(text.P(text=value))
                else:
                    cell = table.TableCell()
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))
