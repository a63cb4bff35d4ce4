"""The child process that LibreOffice sends its calls to: a line of JSON in, a line out."""

import json
import sys
from pathlib import Path

from ...cells import FUNCTIONS, call, error_log
from ...cells.calling import Outcome
from ...core.errors import InputError


def command(interpreter: str) -> list[str]:
    """How to start the worker in an interpreter. If that lacks the package, this copy serves."""
    root = str(Path(__file__).parents[3])
    code = f"import sys; sys.path.append(sys.argv[1]); from {__name__} import serve; serve()"
    return [interpreter, "-P", "-c", code, root]


def serve() -> None:
    causes: dict[str, str] = {}
    for line in sys.stdin.buffer:
        name, arguments, doubtful = json.loads(line)
        if name:
            answer, errors = _call(name, arguments, doubtful)
            for at, error in errors.items():
                causes.setdefault(f"{at[0]} {at[1]}" if at else "", f"{name}: {error}")
                causes.setdefault("", f"{name}: {error}")
        else:  # `xlpension calc` asks what has gone wrong since it last asked
            answer, causes = json.dumps(causes), {}
        sys.stdout.buffer.write(json.dumps(answer).encode() + b"\n")
        sys.stdout.buffer.flush()


def _call(name: str, arguments: list[object], doubtful: str) -> Outcome:
    if doubtful:
        cause = 'LibreOffice cannot tell whether it is 0 or left out; to leave it out, write ""'
        return _refused(name, InputError(doubtful, None, cause))
    try:
        return call(FUNCTIONS[name], arguments)
    except Exception as error:  # a bug must show as an error in its cell, not end the session
        return _refused(
            name, InputError("xlpension", None, f"failed with {error!r}; please report")
        )


def _refused(name: str, error: InputError) -> Outcome:
    error_log.record(name, [error])
    return Outcome(error.code, {None: error})
