"""xlwings' own Windows code, run on any system with stand-ins for pywin32.

It changes the interpreter for good, so it runs as a child process: pickles in, pickles out.
"""

import atexit
import ctypes
import datetime as dt
import io
import pickle
import sys
import traceback
from unittest.mock import MagicMock

import xlwings


class TimeType(dt.datetime):
    """What pywin32 makes of a VBA Date."""


def load():
    names = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone
        win32com win32com.client win32com.server win32com.server.dispatcher win32com.server.policy
        win32com.server.util"""
    for name in names.split():
        sys.modules[name] = MagicMock(name=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    types, com, client = (sys.modules[n] for n in ("pywintypes", "pythoncom", "win32com.client"))
    types.TimeType = TimeType
    types.com_error = com.com_error = type("com_error", (Exception,), {})
    com.__file__ = "pythoncom.py"
    for name in "CDispatch", "CoClassBaseClass", "DispatchBaseClass":
        setattr(client, name, type(name, (), {}))
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
    ctypes.windll, ctypes.oledll, ctypes.PyDLL = MagicMock(), MagicMock(), MagicMock()

    from xlwings import _xlwindows, com_server, udfs

    atexit.unregister(_xlwindows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return com_server.XLPython(), udfs


def dated(value):
    if isinstance(value, tuple):
        return tuple(map(dated, value))
    if isinstance(value, dt.datetime):
        return TimeType(*value.timetuple()[:6], tzinfo=dt.UTC)
    return value


def imported_functions(udfs, module):
    """The VBA that xlwings' "Import Functions" button writes."""
    text, book = io.StringIO(), MagicMock()
    book.Name = "Book.xlsm"
    udfs.generate_vba_wrapper(module, udfs.get_udf_module(module, None), text, book)
    return text.getvalue()


def serve():
    server, udfs = load()
    while sys.stdin.buffer.peek(1):
        module, name, arguments = pickle.load(sys.stdin.buffer)
        try:
            if name is None:
                answer = True, imported_functions(udfs, module)
            else:
                answer = True, server.CallUDF(module, name, dated(arguments))
        except Exception:
            answer = False, traceback.format_exc()
        pickle.dump(answer, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve()
