"""Adding the extension to LibreOffice, removing it, and checking it."""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

from ...output import whole_file
from .. import REINSTALL, REPAIR, TRIAL, TRIAL_RESULT, Finding, HostError
from .calc import recalculate
from .extension import IDENTIFIER, MODULE, build_extension, fingerprint
from .program import HOW_TO_GET, find_soffice, path_misleads, require_soffice, run

NAME = "LibreOffice"
_PACKAGE = "xlpension.oxt"
_NOT_FROM_HERE = (
    "start it from the desktop: from this terminal it may take another Python for its own, "
    "and crash"
)


def found() -> bool:
    return find_soffice() is not None


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _unopkg(action: str, *arguments: str | Path) -> tuple[bool, str]:
    soffice = require_soffice()
    unopkg = soffice.with_name("unopkg.com" if os.name == "nt" else "unopkg")
    if not unopkg.is_file():
        raise HostError(f"{unopkg} is missing; a Snap or Flatpak cannot be used. {HOW_TO_GET}")
    # unopkg will not serve a profile of root's, so root installs for everyone.
    ran = run([unopkg, action, *["--shared"] * _is_root(), *arguments], 120)
    return ran.returncode == 0, ran.stdout.strip()


def _listing() -> str:
    """What LibreOffice says of the installed extension; nothing if there is none."""
    return _unopkg("list")[1].partition(f"Identifier: {IDENTIFIER}")[2].partition("Identifier:")[0]


def install() -> str:
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, _PACKAGE)
        build_extension(package)
        done, said = _unopkg("add", "--force", package)
    if not done:
        raise HostError(
            f"LibreOffice refused the extension. Close it and try again; it also needs its Python "
            f"support. {HOW_TO_GET}\n{said}"
        )
    who = "for all users, since this is root" if _is_root() else "for this user"
    advice = f" Be sure to {_NOT_FROM_HERE}." if path_misleads(require_soffice()) else ""
    return f"installed {who}. Start LibreOffice again to use the functions.{advice}"


def uninstall() -> str | None:
    _remove_lent_module()
    # unopkg leaves the copy that it unpacked for checking until some extension is next added.
    for copy in _profile().glob(f"extensions/tmp/extensions/*/{_PACKAGE}"):
        shutil.rmtree(copy, ignore_errors=True)
    if not _listing():
        return None
    done, said = _unopkg("remove", IDENTIFIER)
    if not done:
        raise HostError(f"LibreOffice kept the extension. Close it and try again.\n{said}")
    return "removed the extension."


def _profile() -> Path:
    folder = {
        "win32": Path(os.environ.get("APPDATA", Path.home()), "LibreOffice"),
        "darwin": Path.home() / "Library/Application Support/LibreOffice",
    }.get(
        sys.platform,
        Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice"),
    )
    return folder / "4/user"


def _remove_lent_module() -> None:
    """The wrappers stay in the Standard library if LibreOffice did not close as it should."""
    module = _profile() / "basic/Standard" / f"{MODULE}.xba"
    if module.is_file() and b"org.xlpension.Bridge" in module.read_bytes():
        index = module.with_name("script.xlb")
        entry = rf'\s*<library:element library:name="{MODULE}"/>'.encode()
        kept = re.sub(entry, b"", index.read_bytes())
        with whole_file(index) as draft:
            draft.write_bytes(kept)
        module.unlink()


def diagnose() -> Iterator[Finding]:
    soffice = require_soffice()
    name = " ".join(run([soffice, "--version"], 60).stdout.split()[:2])
    yield Finding("program", f"{name}, {soffice}")
    if path_misleads(soffice):
        yield Finding("note", _NOT_FROM_HERE)
    yield _registration()
    yield _calculation()


def _registration() -> Finding:
    listing = _listing()
    if not listing:
        return Finding("extension", "not installed", REINSTALL)
    if "is registered: no" in listing:
        return Finding("extension", "disabled", REINSTALL)
    if fingerprint() not in listing:
        return Finding("extension", "installed by another version or another Python", REINSTALL)
    return Finding("extension", f"installed, and runs {sys.executable}")


def _calculation() -> Finding:
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "check.xlsx")
        with xlsxwriter.Workbook(book) as check:
            check.add_worksheet().write_formula(
                0, 0, f"=IF(ROUND({TRIAL},2)={TRIAL_RESULT},1,NA())"
            )
        try:
            (errors,) = recalculate([(book, Path(folder, "checked.xlsx"))], timeout=120)
        except HostError as error:
            return Finding("calculation", "did not run", str(error))
    if errors:
        return Finding("calculation", f"{TRIAL} gave {errors[0].shown}: {errors[0].cause}", REPAIR)
    return Finding("calculation", f"{TRIAL} gives {TRIAL_RESULT:,} in a cell")
