"""Writing a file so that it appears whole or not at all, and costs the user nothing."""

import os
import secrets
import zipfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .core.errors import InputError


def check_output(
    target: Path, suffixes: Collection[str], inputs: Iterable[Path] = (), force: bool = False
) -> None:
    """Check a destination before any work is done. An input is never replaced, even by force."""
    if target.suffix.lower() not in suffixes:
        raise InputError("output", target, f"must end in {' or '.join(suffixes)}")
    if not target.parent.is_dir():
        raise InputError("output", target, f"there is no folder {target.parent}")
    if not target.exists():
        return
    if target.is_dir():
        raise InputError("output", target, "is a folder; give a file name")
    if any(source.exists() and target.samefile(source) for source in inputs):
        raise InputError("output", target, "is also an input; choose another name")
    if not force and target.suffix.lower() == ".xlsx" and _edited(target):
        cause = "is a workbook that someone has saved; choose another name, or add --force"
        raise InputError("output", target, cause)


def _edited(workbook: Path) -> bool:
    """Whether a program other than ours saved it last. Each of them rewrites these properties."""
    if not zipfile.is_zipfile(workbook):
        return False
    try:
        with zipfile.ZipFile(workbook) as package:
            stamp = package.read("docProps/core.xml") + package.read("docProps/app.xml")
    except (KeyError, zipfile.BadZipFile):
        return True
    return not (b"<cp:lastModifiedBy>xlpension<" in stamp and b"<AppVersion>12.0000<" in stamp)


@contextmanager
def whole_file(target: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the target's name only once it is complete."""
    draft = target.with_name(f".{secrets.token_hex(6)}{target.suffix}")
    try:
        yield draft
        os.replace(draft, target)
    except OSError as error:
        cause = f"cannot be written ({error.strerror}); if it is open in a program, close it"
        raise InputError("output", target, cause) from None
    finally:
        draft.unlink(missing_ok=True)
