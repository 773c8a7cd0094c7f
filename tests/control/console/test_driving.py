"""Driving the exchange from the console in Chromium, checked against FIX clients."""

import asyncio
import re
from pathlib import Path

import pytest

from simulator.config import default_config
from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.console import MARKUP, row
from tests.support.orders import enter, order

expect = pytest.importorskip("playwright.async_api", reason="Playwright is not installed").expect


async def press(page, *keys):
    for key in keys:
        await page.keyboard.press(key)


async def next_report(client, *tags):
    report = await client.receive()
    return [report.get(tag) for tag in tags]


async def test_fills_busts_and_corrections_at_720_pixels(page, log_on):
    await page.set_viewport_size({"width": 720, "height": 800})
    client, outcome = await log_on("BROKER1"), page.locator("#order-form .outcome")
    await enter(client, order("ODD", 1, 100, "9.87", {18: "G"}), order("..", 1, 1500, "10.00"))
    await expect(row(page, "orders", "ODD")).to_contain_text(re.compile("9.87.*rejected"))
    await row(page, "orders", "ODD").click()
    await expect(page.locator("#story-text")).to_contain_text("buy 100 ABC at 9.87")
    await press(page, "ArrowUp")
    await expect(page.locator("#fill-order")).to_be_enabled()
    await press(page, "f", *"2000", "Enter")
    await expect(outcome.locator(".bad")).to_be_in_viewport()
    await page.get_by_label("Size to fill").fill("1,000")
    await press(page, "Tab", *"9.99", "Enter")
    assert await next_report(client, 39, 32, 31, 151) == ["1", "1000", "9.99", "500"]
    await expect(outcome).to_have_text("Filled by the house")
    await press(page, "Enter")
    assert await next_report(client, 39, 32, 31, 151) == ["2", "500", "10.00", "0"]
    await expect(page.locator("#fill-order")).to_be_disabled()

    await page.get_by_role("button", name="Bust or correct").first.click()
    await expect(page.locator("#trade-text")).to_contain_text("1,000 ABC at 9.99 with the house")
    await page.locator("#trade-form [name=size]").fill("5000")
    await press(page, "Enter")
    await expect(page.locator("#trade-form .outcome .bad")).to_be_in_viewport()
    await page.locator("#trade-form [name=size]").fill("600")
    await press(page, "Enter")
    assert await next_report(client, 20, 32, 31, 14) == ["2", "600", "9.99", "1100"]
    await press(page, "Escape", "Escape")

    await enter(client, order("B", 1, 100, "10.01"))
    await enter(await log_on("BROKER2"), order("S", 2, 100, "10.01"))
    await client.barrier()
    await expect(row(page, "prints", "10.01")).to_be_visible()
    await press(page, "t", "ArrowDown", "Enter")
    await expect(page.locator("#trade-text")).to_contain_text("BROKER2")
    await page.get_by_role("button", name="Bust", exact=True).click()
    assert await next_report(client, 11, 20, 14) == ["B", "1", "0"]
    await press(page, "Escape")
    await row(page, "prints", "10.01").click()
    await expect(page.locator("#trade-text")).to_contain_text("busted")
    await press(page, "Escape")
    for view in "123456":
        await press(page, view)
        assert await page.locator("html").evaluate("html => html.scrollWidth") <= 720


async def test_a_refused_logon_is_marked_downloaded_and_let_in(page, server, api):
    async def knock():
        client = FixClient("ACME")
        await client.connect(server.host, server.fix_port)
        try:
            await client.logon(extra={554: "hunter2"})
        finally:
            await client.close()

    with pytest.raises(FixClientError):
        await knock()
    await press(page, "2")
    await expect(row(page, "messages", "Logon refused")).to_contain_text("add a session")
    async with page.expect_download() as download:
        await page.get_by_role("button", name="Download").click()
    text = await asyncio.to_thread(Path(await (await download.value).path()).read_text)
    assert re.search(r"\|49=ACME\|.*\|554=\(hidden\)\|.*\n.*Logon refused: ", text)
    assert "hunter2" not in text

    await press(page, "3")
    await page.get_by_role("button", name="Add this session").press("Enter")
    await expect(page.get_by_label("SenderCompID")).to_have_value("ACME")
    await page.get_by_label("Password").fill("hunter2")
    await press(page, "Enter")
    await expect(page.locator(".session-name").first).to_have_text("ACME")
    await knock()
    await expect(page.get_by_role("button", name="Add this session")).to_have_count(0)

    await press(page, "1")
    await page.locator("#add-symbol").press("Enter")
    await press(page, *"abc", "Tab", *"230.10", "Enter")
    await expect(page.locator("#symbol-form .outcome")).to_have_text("ABC is already listed")
    await page.locator("#symbol-form [name=symbol]").fill("aapl")
    await press(page, "Enter")
    await expect(page.locator("#last")).to_have_text("230.10")
    assert (await api("GET", "/api/symbols/AAPL"))["definition"]["away_quotes"][0]["refill"]


async def test_a_responder_is_added_changed_in_its_turn_and_removed(page, api, log_on):
    client, form = await log_on("BROKER1"), page.locator("#responder-form")
    await press(page, "6")
    await form.get_by_label("Minimum quantity").fill("1,000")
    await form.get_by_label("Size").fill("25%")
    await form.get_by_role("button", name="Add a step").click()
    await form.get_by_label("Step", exact=True).last.select_option("reject")
    await form.get_by_label("Text").last.fill(MARKUP)
    await press(page, "Enter")
    await expect(form.locator(".outcome")).to_contain_text("Step 2: a reject must be the first")
    await form.get_by_label("Step", exact=True).last.select_option("cancel")
    await form.get_by_role("button", name="Add responder").click()
    await expect(row(page, "responder-list", MARKUP)).to_contain_text("fill 25%, then cancel")
    await api("POST", "/api/responders", {"then": [{"reject": {"code": 0}}]})

    await row(page, "responder-list", MARKUP).click()
    await page.reload()
    await expect(form.get_by_label("Size").first).to_have_value("25%")
    await form.get_by_label("Size").first.fill("300")
    await press(page, "Enter")
    await expect(form.locator(".outcome")).to_have_text("Saved")
    _, fill, cancel = await enter(client, order("A", 1, 1000, "10.00"))
    assert (fill[32], cancel[58]) == ("300", MARKUP)
    await form.get_by_role("button", name="Remove responder").click()
    await expect(page.locator("#responder-list tbody tr")).to_have_text([re.compile("code 0")])
    assert await page.locator("body img").count() == 0


async def test_addresses_survive_a_reload_and_the_back_button(page, log_on):
    await enter(await log_on("BROKER2"), order("A&token=1", 1, 100, "10.00"))
    await row(page, "orders", "A&token=1").click()
    await press(page, "]")
    await page.reload()
    await expect(page.locator("#last")).to_have_text("50.00")
    await expect(page.locator("#story-text")).to_contain_text("buy 100 ABC at 10.00")
    await press(page, "2")
    await page.locator("#log-session").select_option("BROKER2")
    await page.locator("#log-text").fill("35=D|")
    await page.reload()
    await expect(page.locator("#messages tbody tr")).to_have_text([re.compile("NewOrderSingle")])
    await page.go_back()
    await expect(page.locator("#story-title")).to_have_text("BROKER2 A&token=1")
    await page.goto(page.url.partition("#")[0] + "#view=sessions&token=x&session=RLP1")
    await expect(page.locator(".session-name").first).to_have_text("RLP1")
    assert page.url.endswith("#view=sessions&session=RLP1")


def _without_room_for_abc():
    config = default_config()
    limits = config.limits.model_copy(update={"instruments": 1})
    xyz = [each for each in config.instruments if each.symbol == "XYZ"]
    own = {
        "limits": limits,
        "instruments": tuple(xyz),
        "members": (),
        "sessions": config.sessions[:1],
    }
    return config.model_copy(update=own)


@pytest.mark.parametrize("config", [_without_room_for_abc()])
async def test_an_example_that_cannot_be_played_erases_nothing(page, api, log_on):
    await enter(await log_on("BROKER1"), order("MINE", 1, 100, "49.00", {55: "XYZ"}))
    await press(page, "5")
    await page.get_by_role("button", name="Reset and load").click()
    await expect(page.locator("#example .outcome")).to_contain_text("Nothing was erased")
    await expect(page.locator("#confirm")).to_be_hidden()
    assert (await api("GET", "/api/orders/BROKER1/MINE"))["leaves"] == 100
