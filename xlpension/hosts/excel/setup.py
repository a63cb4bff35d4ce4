"""Adding the add-in to Excel for one user, removing it, and checking it."""

import subprocess
import sys
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from ...output import whole_file
from .. import REINSTALL, Finding, HostError
from . import windows
from .addin import PROJECT, build_addin, read_binding
from .wrappers import udfs_bas

NAME = "Excel"
_SECURITY = (
    r"Software\Microsoft\Office\16.0\Excel\Security",
    r"Software\Policies\Microsoft\Office\16.0\Excel\Security",
)
_BLOCKS = {
    "DisableAllAddins": "Disable all Application Add-ins",
    "RequireAddinSig": "Require Application Add-ins to be signed",
}


def found() -> bool:
    return windows.registry("HKEY_CLASSES_ROOT", r"Excel.Application\CurVer") is not None


def _path() -> Path:
    return windows.startup_folder() / f"{PROJECT}.xlam"


def install() -> str:
    target, interpreter = _path(), windows.narrow_path(sys.executable)
    if interpreter is None:
        raise HostError(
            f"xlwings cannot start {sys.executable}: its path has letters outside this Windows' "
            r"code page. Install it in a virtual environment in a folder such as C:\pension."
        )
    if target.exists() and read_binding(target) is None:
        raise HostError(f"{target} is damaged or is not ours. Move it away, then install again.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with whole_file(target) as draft:
        build_addin(draft, interpreter)
    return f"installed {target}. Start Excel again to use the functions."


def uninstall() -> str | None:
    if read_binding(_path()) is None:
        return None
    try:
        _path().unlink()
    except OSError as error:
        raise HostError(f"{_path()} cannot be removed ({error.strerror}). Close Excel.") from None
    return f"removed {_path()}."


def diagnose() -> Iterator[Finding]:
    for name, box in _BLOCKS.items():
        if any(windows.registry("HKEY_CURRENT_USER", key, name) for key in _SECURITY):
            remedy = f'In File > Options > Trust Center > Settings > Add-ins, clear "{box}".'
            yield Finding("trust", f"{name} is set", remedy)
    binding = read_binding(_path())
    if binding is None:
        yield Finding("add-in", f"{_path()} is missing or damaged", REINSTALL)
        return
    current = (version("xlwings"), udfs_bas()) == (binding.xlwings_version, binding.wrappers)
    stale = "" if current else f"It is from other versions. {REINSTALL}"
    yield Finding("add-in", f"{_path()}, for xlwings {binding.xlwings_version}", stale)
    python = Path(binding.interpreter)
    if not python.is_file():
        yield Finding("interpreter", f"{python} is gone", REINSTALL)
        return
    yield Finding("interpreter", str(python))
    # Where xlwings' XLPyLoadDLL looks.
    dll = f"xlwings64-{binding.xlwings_version}.dll"
    if any((folder / dll).is_file() for folder in python.parents[:2]):
        yield Finding("xlwings DLL", dll)
    else:
        remedy = "Install xlpension in a virtual environment, not with pip's --user."
        yield Finding("xlwings DLL", f"{dll} is not beside {python}", remedy)
    yield _server(python)


def _server(python: Path) -> Finding:
    """Load what Excel will load, in the interpreter that it will start."""
    code = "import xlwings.com_server, xlpension.udfs as u; print(u.QX(40, 'TMI2019-M'))"
    ran = subprocess.run([python, "-c", code], capture_output=True, text=True, errors="replace")
    if ran.stdout.strip() == "0.00173":
        return Finding("xlwings server", "loads and calculates")
    said = (ran.stderr or ran.stdout or "no answer").strip().splitlines()[-1]
    return Finding("xlwings server", said, "Run: pip install --force-reinstall xlwings pywin32")
