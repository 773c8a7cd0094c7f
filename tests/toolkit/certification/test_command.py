"""`exchange-sim certify`, with QuickFIX clients, good and bad."""

import re
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

from tests.support.initiator import needs_quickfix
from tests.support.paths import ROOT
from tests.support.processes import COMMAND, invoke, run

VARIATIONS = ROOT / "tests/support/certifying_clients.py"


def certify(directory, client, *arguments):
    """The exit status, the output, and each step's JUnit element."""
    files = ("--junit", directory / "steps.xml", "--html", directory / "steps.html")
    command = [*COMMAND, "certify", *arguments, "--fix-port", "0", "--timeout", "30", *files]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as certifier:
        try:
            port = re.search(r":(\d+)", certifier.stdout.readline())[1]
            subprocess.run([sys.executable, *client, port], timeout=120, check=True)
            output = certifier.stdout.read()
            certifier.wait(30)
        finally:
            certifier.kill()
    steps = {each.get("name"): each for each in ElementTree.parse(files[1]).iter("testcase")}
    return certifier.returncode, output, steps


def failures(steps):
    found = {name: step.find("failure") for name, step in steps.items()}
    return {name: failure.text for name, failure in found.items() if failure is not None}


@needs_quickfix
def test_good_clients_pass_and_a_careless_one_fails_the_right_steps(tmp_path):
    runs = {
        "example": ([ROOT / "examples/certified_client.py"], "all"),
        "pillar": ([VARIATIONS, "pillar"], "all", "--session", "PILLAR1"),
        "careless": ([VARIATIONS, "careless"], "ioc", "--skip", "heartbeat"),
        "nyse": ([VARIATIONS, "nyse"], "all", "--session", "NYSE1"),
        "amex": ([VARIATIONS, "amex"], "all", "--session", "AMEX1"),
    }
    with ThreadPoolExecutor() as pool:  # They spend their time waiting, so they share it.
        results = pool.map(lambda name: certify(tmp_path / name, *runs[name]), runs)
        example, pillar, careless, nyse, amex = results

    for status, output, steps in (example, pillar):
        assert (status, failures(steps)) == (0, {}), output
        assert "34 passed, 0 failed in" in output
        assert "|20=1|" in steps["bust"].findtext("system-out")
    logon = pillar[2]["logon"].findtext("system-out")
    assert "554=(hidden)" in logon
    assert "sandbox" not in (tmp_path / "pillar/steps.html").read_text()

    status, output, steps = nyse
    assert (status, failures(steps)) == (0, {}), output
    assert "31 passed, 0 failed, 3 skipped" in output

    status, output, steps = amex
    assert (status, failures(steps)) == (0, {}), output
    assert "26 passed, 0 failed, 8 skipped" in output
    assert "Send: buy 500 at 1.00 (55=ABC 167=OPT 200=203001 205=18" in output

    status, output, steps = careless
    expected = {
        "unsolicited-cancel": "after being told that it had ended",
        "bust": "the quantity is 500, not 400",
        "correction": "Don't Know Trade",
        "reconnect": "141=Y",
        "nms-ioc": "NON_ROUTABLE",
    }
    assert status == 1
    assert list(failures(steps)) == list(expected), output
    for name, phrase in expected.items():
        assert phrase in failures(steps)[name]
    assert "|35=Q|" in output
    assert "Certification failed" in (tmp_path / "careless/steps.html").read_text()


def test_the_list_has_every_step_of_the_manual():
    listed = re.findall(r"^  (\S+)", invoke("certify", "--list").stdout, re.MULTILINE)
    manual = (ROOT / "docs/reference/checklist.md").read_text()
    assert len(listed) == len(set(listed)) == 34
    assert [name for name in listed if f"`{name}`" not in manual] == []


@pytest.mark.parametrize("arguments", [("odd",), ("--skip", "odd"), ("--session", "odd")])
def test_an_unknown_name_is_a_mistake_in_the_command_line(arguments):
    result = invoke("certify", *arguments)
    assert result.exit_code == 2
    assert "'odd'" in result.output


def test_a_port_in_use_is_explained(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("certify", "--fix-port", str(taken.getsockname()[1]), cwd=tmp_path)
    assert result.returncode == 1
    assert "already in use. Choose another --host or --fix-port" in result.stderr
