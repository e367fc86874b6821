"""Workbooks made in memory."""

import io

import openpyxl
from openpyxl.chart import LineChart, Reference


def workbook(chart=False, **sheets):
    """A file with these sheets of rows; with `chart`, a chart of the last comes first."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if chart:
        (plot := LineChart()).add_data(Reference(sheet, 2, 2, 2, 9))
        book.create_chartsheet("Chart", 0).add_chart(plot)
    book.save(file := io.BytesIO())
    return file
