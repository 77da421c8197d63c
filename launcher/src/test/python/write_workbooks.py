"""Writes workbooks into a folder with openpyxl and XlsxWriter, and prints the cells of cells.xlsx as JSON."""

import datetime
import json
import random
import sys
from pathlib import Path
from typing import Optional, Union

import openpyxl
import xlsxwriter

Value = Optional[Union[str, float, datetime.date]]
TITLES: list[Value] = ["Frequency (MHz)", "Power (dBm)"]
LIST: list[list[Value]] = [TITLES, [100, -20], [1000, -30]]


def workbook(**sheets: list[list[Value]]) -> openpyxl.Workbook:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def write_cells(file: Path) -> None:
    draw = random.Random(1)
    texts = ["a, b", 'two\n"lines"', "<&>", "Dämpfung 损耗", "1.50"]

    def row() -> list[Value]:
        return [draw.choice(texts), None, draw.randrange(10**11), round(draw.uniform(-140, 20), draw.randrange(1, 9))]

    workbook(First=[row() for _ in range(300)], Second=[row()]).save(file)
    print(json.dumps({sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(file)}))


def write_lists(folder: Path) -> None:
    workbook(Sheet=LIST).save(folder / "list.xlsx")
    workbook(Day=[TITLES, [5, -5]], Night=LIST).save(folder / "two.xlsx")
    workbook(Sheet=[TITLES, [100, -20], [1000, "=B2-10"]]).save(folder / "formula.xlsx")
    workbook(Sheet=[TITLES, [100, -20], [1000, "#DIV/0!"]]).save(folder / "error.xlsx")
    workbook(Sheet=[TITLES, [100, -20], [datetime.date(2024, 4, 2), -30]]).save(folder / "date.xlsx")

    table: list[list[Value]] = [["Sweep of the mixer"], [], [None, "Frequency", "Power"], [None, 100, "-20"], [None, 1e9, -30]]
    book = workbook(Cover=[["Report"], ["Revision", 3]], Old=[TITLES, [5, -5]], Sweep=table)
    book["Old"].sheet_state = "hidden"
    book["Sweep"]["B4"].number_format = '0.0 "MHz"'
    book["Sweep"].row_dimensions[5].hidden = True
    book.save(folder / "report.xlsx")

    book = workbook(Sheet=[["Frequency", "Amplitude"], [1e9, 0.5]])
    book["Sheet"]["B2"].number_format = "0%"
    book.save(folder / "percent.xlsx")

    for name, result in (("calculated", -30), ("placeholder", 0)):
        with xlsxwriter.Workbook(folder / f"{name}.xlsx") as other:
            sheet = other.add_worksheet()
            for number, cells in enumerate(LIST):
                sheet.write_row(number, 0, cells)
            sheet.write_formula("B3", "=B2-10", None, result)


def main(folder: Path) -> None:
    write_cells(folder / "cells.xlsx")
    write_lists(folder)
    workbook(S11=[["MHz", "dB"], [100, -30]], S21=[["MHz", "dB"], [100, -1], [3000, -6]]).save(folder / "cable.xlsx")


main(Path(sys.argv[1]))
