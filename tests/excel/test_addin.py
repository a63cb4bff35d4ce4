"""The built xlpension.xlam, and its VBA outside the wrappers."""

import re
from importlib import resources

import pytest
import pyvbaanalysis
from python_calamine import CalamineWorkbook

from xlpension.cells import FUNCTIONS
from xlpension.cells.declare import ARGUMENT_HELP
from xlpension.hosts.excel.addin import modules
from xlpension.hosts.excel.wrappers import udfs_bas, vba_source

from .conftest import Excel

FOREIGN = r"'C:\Users\O''Neil\AppData\Roaming\Microsoft\Excel\XLSTART\xlpension.xlam'!"


def errors_in(found):
    return [
        (m, d.message) for m, ds in found.items() for d in ds if "error" in str(d.severity).lower()
    ]


def compile_errors(folder, source):
    (folder / "tried.bas").write_text(source, "ascii", newline="")
    (folder / "xlwings.bas").write_bytes((resources.files("xlwings") / "xlwings.bas").read_bytes())
    found = pyvbaanalysis.analyze_loose_files(sorted(folder.glob("*.bas")), encoding="cp1252")
    return [error for error in errors_in(found) if error[0] != "xlwings"]


def test_udfs_bas_compiles_and_the_check_can_fail(tmp_path):
    assert compile_errors(tmp_path, udfs_bas()) == []
    assert compile_errors(tmp_path, udfs_bas().replace("QX(age,", "QX(type,"))


def test_udfs_bas_keeps_within_excels_limits():
    assert max(map(len, udfs_bas().splitlines())) < 1023
    described = re.findall(r'Describe "\w+", "(.*)", "[\w ]*"', udfs_bas())
    assert len(described) == len(FUNCTIONS)
    assert max(map(len, [*described, *ARGUMENT_HELP.values()])) <= 255
    assert not [name for name in FUNCTIONS if re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*|[RC]", name)]


def test_an_outside_reader_gets_the_vba_back_intact(addin_modules):
    for name, source in modules().items():
        assert addin_modules[name].splitlines() == source.splitlines()
    assert vba_source("events") in addin_modules["ThisWorkbook"].replace("\r\n", "\n")
    assert set(addin_modules) == {*modules(), "ThisWorkbook", "Dictionary", "Sheet2"}


def test_the_addin_compiles(addin):
    assert errors_in(pyvbaanalysis.analyze_office_file(addin)) == []


def test_it_is_bound_to_its_interpreter_and_apart_from_xlwings_own(addin, addin_modules):
    settings = dict(
        CalamineWorkbook.from_path(addin).get_sheet_by_name("xlpension.conf").to_python()
    )
    assert settings["INTERPRETER_WIN"] == r"C:\Users\Désirée & Co\my env\Scripts\python.exe"
    assert 'PROJECT_NAME As String = "xlpension"' in addin_modules["xlwings"]
    assert "Option Private Module" in addin_modules["xlwings"]


@pytest.mark.parametrize(
    ("written", "bare", "ours"),
    [
        (f"={FOREIGN}PVFB(A1)+{FOREIGN}QX(A1)", "=PVFB(A1)+QX(A1)", True),
        (f"='My sheet'!A1*{FOREIGN}LX(1)", "='My sheet'!A1*LX(1)", True),
        ("=xlpension.xlam!NC_EAN(A1)", "=NC_EAN(A1)", True),
        ("=_xludf.pvfb(A1)+_xludf.THEIRS(1)", "=pvfb(A1)+_xludf.THEIRS(1)", True),
        ('="xlpension.xlam!PVFB("', None, False),
        (r"='C:\other.xlam'!PVFB(A1)", None, False),
        ("=my_xlpension.xlam!PVFB(A1)", None, False),
        ("=INDEX(A1:A3,1)+MYDX(1)", None, False),
    ],
)
def test_only_links_to_our_addin_are_taken_out(excel, written, bare, ours):
    assert excel.app.run("Unlinked", written) == (bare or written)
    assert excel.app.run("CallsOurs", bare or written) is ours


@pytest.mark.parametrize("links", ["Empty", 'Array("D:\\xlpension.xlam")'])
def test_rebinding_enters_our_formulas_again_and_no_others(
    server, addin_modules, links, monkeypatch
):
    # Let a function that the interpreter does not know show #NAME?, as in Excel.
    monkeypatch.setattr("pyopenvba.formula._calc.evaluator.is_excel_function", lambda _: False)
    # The interpreter has no LinkSources, so its answer is written in.
    source = addin_modules["xlpension_rebinding"].replace("book.LinkSources(xlExcelLinks)", links)
    excel = Excel(server, {"xlpension_rebinding": source})
    formulas = {"A1": "=_xludf.PVFB(1)", "A2": "=_XLUDF.THEIRS(1)", "A3": "=1/0", "A4": "=2*3"}
    before = "\n".join(f'Range("{at}").Formula = "{text}"' for at, text in formulas.items())
    before += '\nRange("B1:B3").FormulaArray = "=_xludf.QX(C1:C3)"\nRebind ActiveWorkbook'
    after = excel.run(
        "Array(" + ", ".join(f'Range("{at}").Formula' for at in formulas) + ")", before
    )
    assert after == ["=PVFB(1)", *list(formulas.values())[1:]]
    assert (
        excel.run('Range("B3").FormulaArray & Range("B3").CurrentArray.Address')
        == "=QX(C1:C3)$B$1:$B$3"
    )


def test_the_status_bar_shows_the_latest_cause_and_then_clears(server, addin_modules):
    # The interpreter raises no application events, so the handlers are called by hand.
    events = (
        vba_source("events").replace("Private WithEvents", "Private").replace("Private Sub", "Sub")
    )
    ours = {name: code for name, code in addin_modules.items() if name.startswith("xlpension")}
    server.failures = 0
    excel = Excel(server, {**ours, "events": events})
    shown = excel.run("Application.StatusBar", 'x = DX(30, "SULT", 6)\nApp_AfterCalculate')
    assert shown == "DX rate 6: is 600%; did you mean 6%?"
    assert not excel.run("Application.StatusBar", 'x = DX(30, "SULT", 0.06)\nApp_AfterCalculate')


def test_every_function_is_described_for_the_wizard(server):
    # The interpreter has no MacroOptions, so a stand-in records what it is given.
    recorder = """
Public told As String
Sub Recorded(Macro, Description, Category, Optional ArgumentDescriptions)
    told = told & Macro & "|" & Category
    If Not IsMissing(ArgumentDescriptions) Then told = told & "|" & Join(ArgumentDescriptions, "|")
    told = told & vbLf
End Sub"""
    source = udfs_bas().replace("Application.MacroOptions", "Recorded")
    excel = Excel(server, {"xlpension_udfs": source, "recorder": recorder})
    lines = [line.split("|") for line in excel.run("told", "DescribePensionFunctions").splitlines()]
    for (macro, category, *helps), function in zip(lines, FUNCTIONS.values(), strict=True):
        assert macro.endswith(f"'!{function.name}") and category == "Pension (xlpension)"
        assert helps == [ARGUMENT_HELP[name] for name in function.arguments]
