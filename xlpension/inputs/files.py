"""Files as grids of cells. Only Python and the command line come here; a cell names no file."""

import csv
import io
import os
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from .grid import Grid, Row, filled
from .limits import MAX_MEMBERS, MAX_SHEET_CELLS, MAX_TEXT_BYTES, MAX_UNPACKED_BYTES
from .words import key, unknown
from .xtbml import xtbml_grid

_SEPARATORS = "\t;|,"
_WIDE = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]
_SPACED_NUMBERS = re.compile(r"\s*\d+\+?(?: +\d[\d.,]*\d%?| +\d)+\s*")
_ZERO_PADDED = re.compile(r"0{2,}")
_ODS_ERROR = re.compile(rb'office:string-value=""(?=[^>]*calcext:value-type="error")')
_UNCALCULATED = re.compile(rb'<c (r="\w+")(?: s="\d+")?><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')
_AS_TEXT = rb'<c \1 t="inlineStr"><is><t>=\2</t></is></c>'


def read_file(argument: str, source: str | os.PathLike[str], encoding: str | None) -> list[Grid]:
    """The sheets of a file that hold anything. FILE#Sheet picks one."""
    path, wanted = Path(source), None
    try:
        if "#" in path.name and not path.exists():
            name, _, wanted = path.name.rpartition("#")
            path = path.with_name(name)
        if path.stat().st_size > MAX_TEXT_BYTES:
            raise InputError(argument, path.name, f"is over {MAX_TEXT_BYTES:,} bytes, the limit")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(argument, source, f"cannot be read: {error.strerror}") from None
    # By content, since exports often carry the wrong extension.
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        sheets = _workbook(argument, path.name, data)
    elif b"<XTbML" in data[:1000].replace(b"\0", b""):
        return [xtbml_grid(argument, path.name, data)]
    else:
        sheets = {
            "": _delimited(argument, path.name, _decoded(argument, path.name, data, encoding))
        }
    if wanted is not None:
        if not (chosen := {n: rows for n, rows in sheets.items() if key(n) == key(wanted)}):
            raise unknown(f"{argument}: sheet", wanted, "sheet", sheets)
        sheets = chosen
    used = {name: rows for name, rows in sheets.items() if any(map(filled, rows))}
    if not used:
        raise InputError(argument, path.name, "is empty")
    return [
        Grid(rows, f"{path.name}#{n}" if len(used) > 1 else path.name) for n, rows in used.items()
    ]


def _decoded(argument: str, name: str, data: bytes, encoding: str | None) -> str:
    if encoding:
        try:
            return data.decode(encoding).removeprefix("\ufeff")
        except (LookupError, UnicodeError) as error:
            raise InputError("encoding", encoding, f"does not fit {name}: {error}") from None
    wide = data[:2000].count(0) > len(data[:2000]) / 4
    if not wide:
        try:
            return data.decode("utf-8-sig")
        except UnicodeDecodeError:
            # Excel's own code page in Indonesia and the West. Other scripts come in longer runs.
            if not re.search(rb"[\x80-\xff]{3}|[\x00-\x08]", data[:1_000_000]):
                return data.decode("cp1252", errors="replace")
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=_WIDE if wide else None).best()
    if best is None:
        cause = "is not CSV, xlsx, xls, ods or XTbML; if it is text, give the option encoding"
        raise InputError(argument, name, cause)
    return str(best).removeprefix("\ufeff")


def _delimited(argument: str, name: str, text: str) -> list[Row]:
    if max(text.count("\n"), text.count("\r")) > MAX_MEMBERS + 1000:
        raise InputError(argument, name, f"has more than {MAX_MEMBERS:,} rows, the limit")
    if re.match(r"\s*<(?:\?xml|!doctype|html|table)", text[:200], re.IGNORECASE):
        raise InputError(argument, name, "is a web page or XML; open it and save it as xlsx or CSV")
    head = text[:100_000]
    declared = re.match(r'"?sep=(.)"?\s', head)
    try:
        separator = declared[1] if declared else _separator(head)
        if separator is None:
            return [[line] for line in text.splitlines()]
        rows = _split(text, separator)
    except csv.Error as error:
        raise InputError(argument, name, f"is not readable as CSV: {error}") from None
    # A quote that is never closed swallows the rows after it into one cell.
    if '"' in text and len(rows) < text.count("\n"):
        for number, row in enumerate(rows, 1):
            if any(
                "\n" in cell and cell.count(separator) >= max(len(rows[0]) - 1, 2) for cell in row
            ):
                raise InputError(
                    argument, name, f"row {number} opens a quote and does not close it"
                )
    return [
        [] if (n == 0 and declared) or row[:1] == ["```"] else row for n, row in enumerate(rows)
    ]


def _split(text: str, separator: str) -> list[list[str]]:
    lines = io.StringIO(text, newline="")
    return list(csv.reader(lines, delimiter=separator, skipinitialspace=True))


def _separator(head: str) -> str | None:
    """The separator that gives the most rows of one width. None for lines to be split later."""
    lines = [line for line in head.splitlines() if line.strip()]
    if sum(bool(_SPACED_NUMBERS.fullmatch(line)) for line in lines) > len(lines) / 2:
        return None
    if sum("=" in line and '="' not in line for line in lines) > len(lines) / 2:
        return None

    def agreement(separator: str) -> int:
        widths = Counter(len(row) for row in _split(head, separator) if len(row) > 1)
        return max(widths.values(), default=0)

    best = max(_SEPARATORS, key=agreement)
    return best if agreement(best) else None


def _workbook(argument: str, name: str, data: bytes) -> dict[str, list[Row]]:
    try:
        if not data.startswith(b"PK"):
            return _xls(data)
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            refuse_huge(argument, name, package)
            return (
                _ods(package)
                if "content.xml" in package.namelist()
                else _xlsx(argument, data, package)
            )
    except InputError:
        raise
    except Exception as error:  # the readers raise all manner of things on a damaged file
        cause = f"is damaged, locked with a password, or no workbook ({error})"
        raise InputError(argument, name, cause) from None


def refuse_huge(argument: str, name: str, package: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in package.infolist()) > MAX_UNPACKED_BYTES:
        cause = f"unpacks to over {MAX_UNPACKED_BYTES:,} bytes, the limit; save the data as CSV"
        raise InputError(argument, name, cause)


def _xlsx(argument: str, data: bytes, package: zipfile.ZipFile) -> dict[str, list[Row]]:
    import openpyxl

    # A formula that was never calculated would read as a blank, and pass for "use the default".
    if any(_UNCALCULATED.search(package.read(part)) for part in package.namelist()):
        data = _marked(package, _UNCALCULATED, _AS_TEXT).read()

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, none of which are read
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets: dict[str, list[Row]] = {}
        cells = 0
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some writers state them wrongly, which would drop rows
            rows = sheets[sheet.title] = []
            for row in sheet.iter_rows():
                cells += len(row)
                if cells > MAX_SHEET_CELLS:
                    cause = f"spans more than {MAX_SHEET_CELLS:,} cells, the limit"
                    raise InputError(argument, sheet.title, cause)
                rows.append([_as_shown(cell.value, cell.number_format) for cell in row])
    return sheets


def _as_shown(value: Any, number_format: str | None) -> Any:
    """Keep the leading zeros that a number format gives an id."""
    padded = _ZERO_PADDED.fullmatch(number_format or "")
    if padded and type(value) in (int, float) and value % 1 == 0:
        return f"{int(value):0{len(padded[0])}d}"
    return value


def _xls(data: bytes) -> dict[str, list[Row]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())

    def content(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _as_shown(cell.value, shown and shown.format_str)

    return {s.name: [list(map(content, row)) for row in s.get_rows()] for s in book.sheets()}


def _ods(package: zipfile.ZipFile) -> dict[str, list[Row]]:
    from python_calamine import CalamineWorkbook

    # Calamine reads an error cell as a blank, which would pass for "use the default".
    copy = _marked(package, _ODS_ERROR, b'office:string-value="#N/A"')
    book = CalamineWorkbook.from_filelike(copy)
    return {
        name: list(book.get_sheet_by_name(name).to_python(skip_empty_area=False))
        for name in book.sheet_names
    }


def _marked(package: zipfile.ZipFile, pattern: re.Pattern[bytes], mark: bytes) -> io.BytesIO:
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as marked:
        for part in package.namelist():
            marked.writestr(part, pattern.sub(mark, package.read(part)))
    copy.seek(0)
    return copy


def only_sheet(argument: str, fitting: Iterable[Grid]) -> Grid | None:
    """The one sheet that holds the data. Two are refused, so that none is quietly left out."""
    sheets = list(fitting)
    if len(sheets) > 1:
        names = " or ".join(f'"{sheet.name}"' for sheet in sheets)
        raise InputError(argument, None, f"more than one sheet could be meant; write {names}")
    return sheets[0] if sheets else None
