"""Writes tests.xls and tests.ods. Needs xlwt and odfpy.

Each has a hidden sheet, a sheet of notes, and then the tests, of which two share a merged mark.
"""

from pathlib import Path

import xlwt
from odf import opendocument, style, table, text

Row = list[str | float | None]

HEADINGS: Row = ["Stress range (MPa)", "Cycles", "Run-out", "R"]
SHEETS: dict[str, list[Row]] = {
    "Old": [HEADINGS, [1, 10], [2, 20]],
    "Notes": [["Tests of March"]],
    "Lives": [HEADINGS, [162.5, 420000, None, "0,1"], [60, 1e7, "x", "0,1"], [55, 1e7, None, "0,1"]],
}
MERGED = ("Lives", 2, 2)


def write_xls(path: Path) -> None:
    book = xlwt.Workbook()
    for name, rows in SHEETS.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name == "Old")
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                if (name, row, column) == MERGED:
                    sheet.write_merge(row, row + 1, column, column, value)
                elif value is not None:
                    sheet.write(row, column, value)
    book.save(path)


def ods_cell(place: tuple[str, int, int], value: str | float | None) -> object:
    if place == (MERGED[0], MERGED[1] + 1, MERGED[2]):
        return table.CoveredTableCell()
    if value is None:
        return table.TableCell()
    if not isinstance(value, str):
        return table.TableCell(valuetype="float", value=value)
    cell = table.TableCell(valuetype="string", numberrowsspanned=2 if place == MERGED else 1)
    cell.addElement(text.P(text=value))
    return cell


def write_ods(path: Path) -> None:
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in SHEETS.items():
        look = style.Style(name=name, family="table")
        look.addElement(style.TableProperties(display=str(name != "Old").lower()))
        book.automaticstyles.addElement(look)
        sheet = table.Table(name=name, stylename=look)
        for row, values in enumerate(rows):
            line = table.TableRow()
            for column, value in enumerate(values):
                line.addElement(ods_cell((name, row, column), value))
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))


write_xls(Path(__file__).with_name("tests.xls"))
write_ods(Path(__file__).with_name("tests.ods"))
