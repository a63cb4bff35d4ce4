"""install, use and uninstall, as an ordinary user with an empty profile."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from pytest import approx

import xlpension

from ..conftest import ROOT

SYSTEM_PYTHON = "/usr/bin/python3"


@pytest.fixture
def home(soffice):
    if sys.platform != "linux" or subprocess.call([SYSTEM_PYTHON, "-c", "import uno, tomllib"]):
        pytest.skip("needs Linux, and a system Python of 3.11 or later with python3-uno")
    # Not under pytest's own folder, which no other user may enter.
    with tempfile.TemporaryDirectory(prefix="Siti Nur'aini é ") as folder:
        yield Path(folder)


def test_an_ordinary_user_installs_opens_a_template_and_uninstalls(home, soffice, wheel):
    python = home / "my env" / "bin" / "python"
    subprocess.check_call([SYSTEM_PYTHON, "-m", "venv", "--without-pip", python.parents[1]])
    subprocess.check_call([sys.executable, "-m", "pip", "--python", python, "install", "-q", wheel])
    shutil.copy(ROOT / "tests/libreoffice/session.py", home)
    user, activated = {}, f"{python.parent}:/usr/bin:/bin"
    if os.geteuid() == 0:
        shutil.chown(home, "nobody")
        user = {"user": "nobody", "group": 65534, "extra_groups": []}

    def run(*command, path="/usr/bin:/bin"):
        env = {"HOME": str(home), "PATH": path, "LANG": "C.UTF-8"}
        settings = {"cwd": home, "env": env, "capture_output": True, "text": True, "timeout": 300}
        return subprocess.run(command, **settings, **user)

    def command(*arguments, status=0):
        ran = run(python, "-m", "xlpension", *arguments, path=activated)
        assert ran.returncode == status, ran.stdout + ran.stderr
        return ran.stdout

    def session():
        ran = run(SYSTEM_PYTHON, "session.py", soffice, home / "member.xlsx")
        assert ran.returncode == 0, ran.stderr
        return json.loads(ran.stdout)

    assert "xlpension install" in command("doctor", status=1)
    command("templates")
    for _ in range(2):
        assert re.search("for this user.*from the desktop", command("install"))
    assert "12,056,633.82 in a cell" in command("doctor")

    benefit = 0.025 * 33 * 60e6 * 1.05**32
    costs = xlpension.cost("EAN", 40, 25, 58, benefit, "TMI2019-M", [0.07, 0.08]).normal_cost
    assert session() == approx({"changed": costs[0], "workers": 1, "restarted": costs[1]})

    command("install")  # into a used profile, where unopkg leaves a copy behind
    assert "removed" in command("uninstall")
    seen = session()
    assert seen["workers"] == 0 and seen["changed"] != approx(costs[0])
    left = [p for p in (home / ".config").rglob("*") if p.name in ("bridge.py", "xlpension.xba")]
    assert left == []
