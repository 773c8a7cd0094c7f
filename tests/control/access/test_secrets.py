"""No password or token is ever shown or stored."""

import json

import pytest

from simulator.config import DEFAULT_CONFIG_PATH, load_config
from simulator.config.text_file import FileError
from simulator.control.client import ControlClient, ControlError
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.orders import order
from tests.support.processes import FREE_PORTS, run, serving

SECRET = "hunter2"


@pytest.mark.parametrize(
    "session",
    [
        "{comp_id: A, password:hunter2}",
        "{comp_id: A, password hunter2}",
        "{comp_id: A, pasword: hunter2}",
        "{comp_id: A, password: [hunter2]}",
        "{comp_id: A, password: {hunter2}}",
        "{comp_id: A, password: hunter2é}",
        "{comp_id: A, password: *hunter2}",
        "{comp_id: A, password: @hunter2}",
        '{comp_id: A, password: "hunter2}',
        "{comp_id: A, password: hunter2, password: hunter2}",
        "{comp_id: A, password: hunter2, dialect: none}",
        "{password: hunter2}",
        "comp_id: A\n     password:hunter2",
        "comp_id: A\n    password:hunter2",
        "password=hunter2",
    ],
)
def test_a_configuration_error_does_not_show_a_password(tmp_path, session):
    (tmp_path / "c.yaml").write_text(f"sessions:\n  - {session}\n")
    with pytest.raises(FileError, match=r"c.yaml:\d") as error:
        load_config(tmp_path / "c.yaml")
    assert SECRET not in str(error.value)


def test_a_token_that_cannot_be_sent_is_not_shown(tmp_path):
    for command in (("serve", *FREE_PORTS), ("explain", "A", "B", "--http-port", "1")):
        failed = run(*command, cwd=tmp_path, EXCHANGE_SIM_TOKEN=f"{SECRET}\nx")
        assert "printable ASCII" in failed.stderr
        assert SECRET not in failed.stdout + failed.stderr


async def log_on(port, comp_id, extra):
    async with FixClient(comp_id) as client:
        await client.connect("127.0.0.1", port)
        await client.logon(extra=extra)
        client.send("D", order("A", price=None))
        return await client.logout()


async def test_nothing_that_the_exchange_writes_or_serves_holds_a_secret(tmp_path, http):
    text = DEFAULT_CONFIG_PATH.read_text().replace(
        "\nsessions:\n", f"\nsessions:\n  - {{comp_id: SAFE, password: {SECRET}-file}}\n"
    )
    (tmp_path / "c.yaml").write_text(text)
    token, shown = f"{SECRET}-token", []
    arguments = "--config", "c.yaml", "--data-dir", "data", *FREE_PORTS
    with serving(*arguments, cwd=tmp_path, EXCHANGE_SIM_TOKEN=token) as served:
        api = ControlClient("127.0.0.1", served.http_port, token=token).request
        shown.append(await api("PUT", "/api/sessions/ADDED", {"password": f"{SECRET}-http"}))
        for comp_id, password in (("SAFE", "file"), ("ADDED", "http")):
            shown.append(await log_on(served.fix_port, comp_id, {554: f"{SECRET}-{password}"}))
        for comp_id, extra in (
            ("SAFE", {554: f"{SECRET}-wrong"}),
            ("NOBODY", {554: SECRET}),
            (f"SAFE|554={SECRET}", {}),
            ("SAFE", {95: len(SECRET), 96: SECRET}),
        ):
            with pytest.raises(FixClientError):
                await log_on(served.fix_port, comp_id, extra)
        for body in ({"password": [SECRET]}, {"password": SECRET, "feed": "x"}):
            with pytest.raises(ControlError) as refused:
                await api("PUT", "/api/sessions/ADDED", body)
            shown.append(refused.value.message)
        shown.append(await http(served, "GET /api/clock", Authorization=f"Bearer {SECRET}"))
        for path in (
            *("/api/sessions", "/api/sessions/SAFE", "/api/orders/SAFE/A", "/metrics"),
            *("/console/overview", "/console/fix", "/console/refusals", "/console/orders"),
        ):
            status, answer = await http(served, f"GET {path}", Authorization=f"Bearer {token}")
            assert status == 200, path
            shown.append(json.dumps(answer))
        served.process.terminate()
        shown += [served.greeting, *served.process.communicate()]
    assert "Logon refused for SAFE" in shown[-1]
    shown += [path.read_bytes() for path in (tmp_path / "data").iterdir()]
    assert [each for each in shown if SECRET in repr(each)] == []
