"""Time formulas in a running LibreOffice. Reads members as JSON, and prints times and results."""

import json
import sys
import time

from tests.libreoffice.session import desktop, opened

FORMULA = '=AL_EAN({};{};58;{};"TMI2019-M";$H$1)'

with desktop(*sys.argv[1:]) as (found, _):
    members = json.load(sys.stdin)
    last, book = len(members), opened(found, "private:factory/scalc")
    cells = book.Sheets[0].getCellRangeByName
    cells(f"A1:C{last}").setDataArray(members)
    cells("H1").Value = 0.06

    start = time.perf_counter()
    cells("G1").Formula = FORMULA.format("A1", "B1", "C1")
    assert cells("G1").getError() == 0
    times, results = [time.perf_counter() - start], []

    def time_a_new_rate(column):
        cells("H1").Value = 0.05
        column.getDataArray()
        start = time.perf_counter()
        cells("H1").Value = 0.07
        results.append([value for (value,) in column.getDataArray()])
        times.append(time.perf_counter() - start)
        column.clearContents(0xFF)

    column = cells(f"D1:D{last}")
    column.ArrayFormula = FORMULA.format(*(f"{c}1:{c}{last}" for c in "ABC"))
    time_a_new_rate(column)
    rows = range(1, last + 1)
    column.setFormulaArray([[FORMULA.format(*(f"{c}{n}" for c in "ABC"))] for n in rows])
    time_a_new_rate(column)
    book.close(True)
print(json.dumps([times, results]))
