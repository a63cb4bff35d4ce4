"""The LibreOffice extension: Basic wrappers, and the bridge that they call."""

import hashlib
import json
import sys
import zipfile
from pathlib import Path

from ... import __version__
from ...cells import FUNCTIONS, Function
from . import worker

IDENTIFIER = "org.xlpension.calc"
MODULE = "xlpension"  # in the Standard library; bridge.py names it too
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'

_SUPPORT = """\
Option Explicit
Global xlpensionBridge As Object

Function xlpensionCall(called As String, given)
    On Error GoTo failed
    If IsNull(xlpensionBridge) Then xlpensionBridge = CreateUnoService("org.xlpension.Bridge")
    Dim flat, r As Long, c As Long, n As Long
    flat = xlpensionBridge.callFunction(called, given)
    If Not IsArray(flat) Then
        xlpensionCall = flat
        Exit Function
    End If
    Dim height As Long, breadth As Long
    height = flat(0) : breadth = flat(1) : n = 2
    Dim block(1 To height, 1 To breadth)
    For r = 1 To height
        For c = 1 To breadth
            block(r, c) = flat(n)
            n = n + 1
        Next
    Next
    xlpensionCall = block
    Exit Function
failed:
    ' An unhandled error would show as 0. Calc shows an array of three dimensions as #VALUE!.
    Dim cube(0, 0, 0)
    xlpensionCall = cube
End Function
"""

_JOBS = f"""{_XML}<oor:component-data oor:name="Jobs" oor:package="org.openoffice.Office"
    xmlns:oor="http://openoffice.org/2001/registry">
  <node oor:name="Jobs"><node oor:name="{IDENTIFIER}" oor:op="replace">
    <prop oor:name="Service"><value>org.xlpension.Bridge</value></prop>
  </node></node>
  <node oor:name="Events">
    <node oor:name="OnStartApp" oor:op="fuse">
      <node oor:name="JobList"><node oor:name="{IDENTIFIER}" oor:op="replace"/></node>
    </node>
    <node oor:name="OnCloseApp" oor:op="fuse">
      <node oor:name="JobList"><node oor:name="{IDENTIFIER}" oor:op="replace"/></node>
    </node>
  </node>
</oor:component-data>
"""

_DESCRIPTION = f"""{_XML}<description xmlns="http://openoffice.org/extensions/description/2006"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <identifier value="{IDENTIFIER}"/>
  <version value="{__version__}"/>
  <display-name><name lang="en">xlpension: pension functions for Calc</name></display-name>
  <extension-description><src xlink:href="about.txt" lang="en"/></extension-description>
</description>
"""


def _wrapper(function: Function) -> str:
    # Every argument is optional to Basic, which would otherwise answer a short call with a dialog.
    names = [f"p_{name}" for name in function.arguments]
    lines = [
        f"Function {function.name}({', '.join(f'Optional {name}' for name in names)})",
        f"    Dim given({len(names)})",
        "    given(0) = 0",
        *(
            f"    If Not IsMissing({name}) Then given(0) = {n} : given({n}) = {name}"
            for n, name in enumerate(names, 1)
        ),
        f'    {function.name} = xlpensionCall("{function.name}", given)',
        "End Function",
    ]
    return "\n" + "\n".join(lines) + "\n"


def extension_files(*components: str, interpreter: str = sys.executable) -> dict[str, str]:
    """Each file of the extension by its path, bound to an interpreter."""
    scripts = [f"{name}.py" for name in ("bridge", *components)]
    kinds = {
        **dict.fromkeys(scripts, "uno-component;type=Python"),
        "Jobs.xcu": "configuration-data",
    }
    entries = "".join(
        f'  <manifest:file-entry manifest:full-path="{path}" '
        f'manifest:media-type="application/vnd.sun.star.{kind}"/>\n'
        for path, kind in kinds.items()
    )
    return {
        "META-INF/manifest.xml": (
            f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n'
            f"{entries}</manifest:manifest>\n"
        ),
        "description.xml": _DESCRIPTION,
        "Jobs.xcu": _JOBS,
        "worker.json": json.dumps(worker.command(interpreter)),
        "arguments.json": json.dumps({name: f.arguments for name, f in FUNCTIONS.items()}),
        "pythonpath/xlpension_skipped.py": _source("xlpension_skipped.py"),
        "functions.bas": _SUPPORT + "".join(map(_wrapper, FUNCTIONS.values())),
        **{name: _source(name) for name in scripts},
    }


def _source(name: str) -> str:
    return (Path(__file__).parent / "inside" / name).read_text("utf-8")


def fingerprint(interpreter: str = sys.executable) -> str:
    """Changes with the wrappers, the bridge and the interpreter."""
    return hashlib.sha256(
        json.dumps(extension_files(interpreter=interpreter)).encode()
    ).hexdigest()[:12]


def build_extension(target: Path, interpreter: str = sys.executable) -> None:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as package:
        about = f"Type =PENSION_HELP() for the functions. Build {fingerprint(interpreter)}."
        package.writestr("about.txt", about)
        for name, text in extension_files(interpreter=interpreter).items():
            package.writestr(name, text)
