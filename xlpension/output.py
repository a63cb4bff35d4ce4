"""Writing a file so that it appears whole or not at all, and costs the user nothing."""

import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .core.errors import InputError


def refuse_to_replace(target: Path, inputs: Iterable[Path] = (), force: bool = True) -> None:
    """Check a destination before any work is done. An input is never replaced, even by force."""
    if not target.parent.is_dir():
        raise InputError("output", target, f"there is no folder {target.parent}")
    if not target.exists():
        return
    if target.is_dir():
        raise InputError("output", target, "is a folder; give a file name")
    if any(source.exists() and target.samefile(source) for source in inputs):
        raise InputError("output", target, "is also an input; choose another name")
    if not force:
        raise InputError("output", target, "already exists; choose another name, or add --force")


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
