import json
import os
import sys
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from generator.engine import find_engine
from tripos.cli import main

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def faults_are_not_contained(monkeypatch):
    """The marker would otherwise hand a script that breaks it to a person, and the test might not notice."""
    monkeypatch.setattr("marking.judging.script.debugging", lambda: True)


@pytest.fixture(scope="session")
def engine():
    return find_engine() or pytest.skip("no TeX engine")


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)

    @property
    def error(self):
        """The message of a run that must have failed cleanly."""
        assert self.code != 0, self.out
        assert "Traceback" not in self.err
        assert "TRIPOS_DEBUG" not in self.err, self.err
        return self.err


@pytest.fixture
def cli(monkeypatch, capsys, tmp_path):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TRIPOS_DEBUG", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["tripos", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Run(stop.value.code, *capsys.readouterr())

    return run


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _no_skips_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _no_skips_in_ci((yield))


def _no_skips_in_ci(report):
    if report.skipped and os.environ.get("TRIPOS_FORBID_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Nothing may be skipped in CI: {report.longrepr}"
    return report
