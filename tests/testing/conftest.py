import os
import subprocess
import sys

import pytest

from simulator.testing import start_exchange


@pytest.fixture(scope="session")
def running():
    with start_exchange() as started:
        yield started


@pytest.fixture
def exchange(running):
    running.reset()
    running.set_clock("2030-01-02T10:00:00")
    return running


@pytest.fixture
def run_pytest(tmp_path):
    """Runs pytest as a user would, in `tmp_path`, where `source` becomes a test module."""

    def run(*arguments, source=None):
        if source is not None:
            (tmp_path / "test_theirs.py").write_text(source)
        variables = {key: each for key, each in os.environ.items() if "PYTEST" not in key}
        command = [sys.executable, "-m", "pytest", f"--basetemp={tmp_path / 'tmp'}", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=150
        )

    return run
