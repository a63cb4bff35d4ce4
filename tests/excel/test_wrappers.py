"""Every wrapper of the built add-in, through xlwings' own CallUDF and converters into the core."""

import pytest
from pytest import approx

from tools.examples import EXAMPLES, STEADY
from xlpension import udfs
from xlpension.cells import FUNCTIONS

from ..conftest import rows
from .conftest import ErrorValue

ISLAM = '23, 56, 36256920, "CSO1980-F"'


def literal(value):
    return f'"{value}"' if isinstance(value, str) else repr(value)


def typed(block, top=1):
    cells = ((r, c, v) for r, row in enumerate(block, top) for c, v in enumerate(row, 1))
    return "\n".join(f"Cells({r}, {c}).Value = {literal(v)}" for r, c, v in cells if v is not None)


def test_every_wrapper_gives_the_cores_result(excel):
    for name in STEADY:
        before, given = "", []
        for value in EXAMPLES[name]:
            if isinstance(value, list):
                before = typed(value)
                given.append(f'Range("A1").Resize({len(value)}, {len(value[0])})')
            else:
                given.append(literal(value))
        got = excel.run(f"{name}({', '.join(given)})", before)
        assert rows(got) == rows(getattr(udfs, name)(*EXAMPLES[name])), name


def test_the_printed_figure(excel):
    assert excel.run(f"PVFB(25, {ISLAM}, 0.11)") == approx(12_056_633.82, abs=0.005)


def test_a_blank_cell_is_not_zero(excel):
    result = excel.run(f'PVFB(25, {ISLAM}, Range("Z9"))')
    assert (type(result), result) == (ErrorValue, "#VALUE!")
    function, argument, _, cause = excel.run("PENSION_ERRORS()")[1]
    assert (function, argument) == ("PVFB", "rate") and "blank" in cause


def test_skipped_and_blank_optional_arguments_take_their_defaults(excel):
    # Dickson, Hardy and Waters' monthly annuity at 65, with uniform deaths.
    for term in "", 'Range("Z9")', '""':
        monthly = excel.run(f'ANNUITY(65, "SULT", 0.05, {term}, , "frequency=12")')
        assert monthly == approx(13.085951, abs=5e-7)
    assert excel.run('ANNUITY(65, "SULT", 0.05, 0)') == 0


@pytest.mark.parametrize("code", [2007, 2042, 2045], ids=["#DIV/0!", "#N/A", "#SPILL!"])
def test_an_error_in_an_argument_is_an_error(excel, code):
    for call in (
        'QX(CVErr({}), "SULT")',
        'QX(40, "SULT", CVErr({}))',
        'ANNUITY(65, "SULT", 0.05, CVErr({}))',
    ):
        assert type(excel.run(call.format(code))) is ErrorValue
        assert "error value" in excel.run("PENSION_ERRORS()")[1][3]


def test_rows_columns_and_blocks_keep_their_shape_and_their_errors(excel):
    before = typed([[40, -1, None], [41, 40, 41]]) + '\nRange("A3").Formula = "=NA()"'
    q40, q41 = 0.00173, 0.00193
    column = excel.run('QX(Range("A1:A3"), "TMI2019-M")', before)
    assert column == [[q40], [q41], ["#VALUE!"]] and type(column[2][0]) is ErrorValue
    row = excel.run('QX(Range("A1:C1"), "TMI2019-M")')
    assert row == [q40, "#NUM!", ""] and type(row[1]) is ErrorValue
    block = excel.run('QX(Range("A1:C2"), "TMI2019-M")')
    assert block == [[q40, "#NUM!", ""], [q41, q40, q41]] and type(block[0][1]) is ErrorValue
    crossed = excel.run(
        'NPX(Range("A1:A2"), Range("E1:F1"), "TMI2019-M")', 'Range("E1") = 0: Range("F1") = 1'
    )
    assert crossed == [[1, approx(1 - q40)], [1, approx(1 - q41)]]


def test_a_union_of_ranges_is_refused(excel):
    assert type(excel.run('QX(Range("A1,A3"), "SULT")', typed([[40], [41], [42]]))) is ErrorValue


def test_dates_in_a_census_and_in_options(excel):
    before = typed([["birth_date", "hire_date", "benefit"], [None, None, 1000]])
    before += (
        "\nCells(2, 1).Value = DateSerial(1985, 8, 17): Cells(2, 2).Value = DateSerial(2010, 1, 4)"
    )
    before += '\nRange("E1") = "valuation_date": Range("F1").Value = DateSerial(2025, 12, 31)'
    call = 'VALUATION("PUC", Range("A1:C2"), "SULT", 0.05, Range("E1:F1"), "retirement_age=58")'
    assert excel.run(call, before)[1][1:3] == [40, 24]


def test_python_is_kept_between_calls_and_started_again_if_it_dies(excel):
    for _ in range(3):
        excel.run('QX(40, "TMI2019-M")')
    assert excel.run("starts") == 1
    excel.server.failures = 1
    assert excel.run('QX(40, "TMI2019-M")') == 0.00173
    assert excel.run("starts") == 2


def test_a_python_that_will_not_start_is_an_error_with_a_cause(excel):
    excel.server.failures = 99
    assert type(excel.run('QX(40, "TMI2019-M")')) is ErrorValue
    assert "xlpension doctor" in excel.run("PENSION_ERRORS()")[1][3]


def test_xlwings_can_import_the_functions_itself(server, tmp_path):
    from .test_addin import compile_errors

    source = server.ask("xlpension.udfs", None, None)
    assert all(f"Function {name}(" in source for name in FUNCTIONS)
    assert compile_errors(tmp_path, source) == []
    missing = -2147352572
    arguments = (25, 23, 56, 36256920, "CSO1980-F", 0.11, *[missing] * 4)
    assert server.ask("xlpension.udfs", "AL_AAN", arguments) == approx(2_281_275.745, abs=0.001)
