"""Recalculates and saves workbooks for `xlpension calc`, then closes LibreOffice."""

from __future__ import annotations

import json
import os
import threading
import traceback
from collections.abc import Iterator
from typing import Any

import uno
import unohelper
from com.sun.star.beans import PropertyValue
from com.sun.star.task import XJobExecutor

SERVICE = "org.xlpension.Recalculate"
ERROR_RESULT = 4  # com.sun.star.sheet.FormulaResult.ERROR


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Recalculate(unohelper.Base, XJobExecutor):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        create = context.ServiceManager.createInstanceWithContext
        self.desktop = create("com.sun.star.frame.Desktop", context)
        self.bridge = create("org.xlpension.Bridge", context)

    def trigger(self, _: str) -> None:
        # LibreOffice is still starting, and cannot close until this call has returned.
        threading.Thread(target=self.run).start()

    def run(self) -> None:
        path = os.environ["XLPENSION_JOB"]
        try:
            with open(path, encoding="utf-8") as file:
                answer: Any = [self.recalculate(*book) for book in json.load(file)]
        except Exception:
            answer = traceback.format_exc().strip().splitlines()[-1]
        with open(path + ".done", "w", encoding="utf-8") as file:
            json.dump(answer, file)
        self.desktop.terminate()

    def recalculate(self, source: str, target: str, export: str) -> list[list[str]] | None:
        # The workbook's own macros stay off, and its links are not followed.
        settings = properties(Hidden=True, MacroExecutionMode=0, UpdateDocMode=0)
        book = self.desktop.loadComponentFromURL(
            uno.systemPathToFileUrl(source), "_blank", 0, settings
        )
        if book is None or not book.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            return None
        book.calculateAll()
        book.storeToURL(uno.systemPathToFileUrl(target), properties(FilterName=export))
        # Only now, since finding the causes enters formulas again.
        errors = [error for sheet in book.Sheets for error in self.errors(sheet)]
        book.close(True)
        return errors

    def errors(self, sheet: Any) -> Iterator[list[str]]:
        """The sheet, address, error value and cause of each error cell."""
        found = sheet.queryFormulaCells(ERROR_RESULT)
        cells = [(cell, cell.String) for cell in found.Cells]
        causes: dict[tuple[int, int], dict[str, str]] = {}
        for cell, shown in cells:
            at, whole = cell.CellAddress, sheet.createCursorByRange(cell)
            whole.collapseToCurrentArray()
            corner = whole.RangeAddress.StartRow, whole.RangeAddress.StartColumn
            if corner not in causes:
                causes[corner] = self.causes(cell, whole)
            known = causes[corner]
            cause = known.get(f"{at.Row - corner[0]} {at.Column - corner[1]}") or known.get("", "")
            yield [sheet.Name, cell.AbsoluteName.rpartition(".")[2].replace("$", ""), shown, cause]

    def causes(self, cell: Any, whole: Any) -> dict[str, str]:
        """Run one formula again, and ask the worker what went wrong in it."""
        self.bridge.callFunction("", (0,))
        if whole.ArrayFormula:
            whole.setArrayTokens(whole.getArrayTokens())
        else:
            cell.setTokens(cell.getTokens())
        cell.getValue()
        answer = self.bridge.callFunction("", (0,))
        return dict(json.loads(answer)) if isinstance(answer, str) else {}


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Recalculate, SERVICE, (SERVICE,))
