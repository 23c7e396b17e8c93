"""A question file and the modules beside it."""

import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest

from tripos.api import solve

STARTER = files("tripos").joinpath("starters/question.py.txt").read_text("utf-8")


def question(folder, imports="from helpers import FACTOR", **modules):
    """The starter, with its moment multiplied by FACTOR."""
    for name, text in modules.items():
        path = folder / f"{name.replace('__', '/')}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    (folder / "q.py").write_text(f"{imports}\n" + STARTER.replace("**2 / 2", "**2 / 2 * FACTOR"), "utf-8")
    return str(folder / "q.py")


def factor(path):
    return solve(path)["m"] / 37.5


def test_two_folders_keep_their_own_modules_of_one_name(tmp_path, monkeypatch):
    paths = [
        question(tmp_path / f"Smith, Zoë {n}", helpers="from data import FACTOR", data=f"FACTOR = {n}") for n in (2, 3)
    ]
    # As `python -m tripos` would have it.
    monkeypatch.syspath_prepend(Path(paths[0]).parent)
    assert [factor(path) for path in paths] == pytest.approx([2, 3])
    assert not {"helpers", "data"} & set(sys.modules)
    assert not list(tmp_path.rglob("__pycache__"))


@pytest.mark.parametrize(
    "imports",
    [
        "import helpers; FACTOR = helpers.FACTOR",
        "from .helpers import *",
        "import common.loads; FACTOR = common.loads.FACTOR",
        "from common import loads; FACTOR = loads.FACTOR",
    ],
)
def test_each_form_of_import(tmp_path, imports):
    path = question(tmp_path, imports, helpers="FACTOR = 2", common__loads="from helpers import FACTOR")
    assert factor(path) == pytest.approx(2)


def test_nothing_beside_it_shadows_the_standard_library_or_a_package(tmp_path):
    names = ["colorsys", "math", "solvers", "tripos", "waitress"]
    traps = dict.fromkeys(names, "raise RuntimeError('shadowed')")
    assert factor(question(tmp_path, f"import {', '.join(names)}; FACTOR = 2", **traps)) == pytest.approx(2)


@pytest.mark.parametrize(
    ("helpers", "told"),
    [
        ("\nFACTOR = (", "helpers.py, line 2: '(' was never closed"),
        ("\nFACTOR = 1 / 0", "helpers.py, line 2: ZeroDivisionError"),
        ("\nimport nosuch", "helpers.py, line 2: ModuleNotFoundError: No module named 'nosuch'"),
        ("", "q.py, line 1: ImportError: cannot import name 'FACTOR' from 'helpers'"),
    ],
)
def test_an_error_names_its_file_and_line(cli, tmp_path, helpers, told):
    assert told in cli("solve", question(tmp_path / "set", helpers=helpers), "--reference").error


def test_an_import_or_an_error_during_the_solving(cli, tmp_path):
    path = Path(question(tmp_path / "set", "", helpers="def load():\n    return {}['w']"))
    path.write_text(path.read_text().replace("g):\n", "g):\n    from helpers import load\n    load()\n"))
    assert "helpers.py, line 2: KeyError" in cli("solve", path, "--reference").error


def test_worker_processes_find_the_module_and_start_despite_its_neighbours(tmp_path, monkeypatch):
    question(tmp_path, helpers="FACTOR = 1", signal="raise RuntimeError('shadowed')")
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    # As the console script starts: with the current folder off the path.
    start = "import sys; del sys.path[0]; import generator.workers as w; w.cores = lambda: 2; import tripos.cli as c"
    command = [sys.executable, "-c", f"{start}; c.main()", "generate", "-q", "q.py", "--count", "32", "--no-pdf"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_python_dash_m_in_the_questions_folder_is_not_shadowed(tmp_path, monkeypatch):
    question(tmp_path, helpers="FACTOR = 1", solvers="raise RuntimeError('shadowed')")
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    command = [sys.executable, "-m", "tripos", "solve", "q.py", "--reference"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
