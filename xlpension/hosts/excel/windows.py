"""All that is asked of Windows itself. Tests stand in for these."""

import contextlib
import os
import sys
from pathlib import Path


def registry(hive: str, key: str, name: str = "") -> object:
    """A value from the registry, or None."""
    with contextlib.suppress(ImportError, OSError):
        winreg = __import__("winreg")
        with winreg.OpenKey(getattr(winreg, hive), key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    return None


def startup_folder() -> Path:
    """Excel opens whatever is here, and trusts it by default. xlwings' own add-in goes here too."""
    return Path(os.environ.get("APPDATA", Path.home()), "Microsoft", "Excel", "XLSTART")


def narrow_path(path: str) -> str | None:
    """The path in a form that xlwings can use, as it calls LoadLibraryA and CreateProcessA."""
    if sys.platform == "win32":
        import win32api  # type: ignore[import-not-found,unused-ignore]

        for spelling in path, win32api.GetShortPathName(path):
            with contextlib.suppress(UnicodeError):
                if spelling.encode("mbcs").decode("mbcs") == spelling:
                    return str(spelling)
        return None
    return path
