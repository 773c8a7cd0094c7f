"""The console in Chromium, checked against FIX clients."""

import re

import pytest

from simulator.toolkit.fix_client import FixClient, FixClientError
from tests.support.console import MARKUP, row
from tests.support.orders import enter, order

expect = pytest.importorskip("playwright.async_api", reason="Playwright is not installed").expect


def cells(page, side, price):
    """Displayed, hidden, Program, RPI and away size."""
    return page.locator(f'#{side} [data-price="{price}"] > span:not(.price)')


async def test_trading_by_keyboard_agrees_with_fix(page, log_on):
    buyer, seller = await log_on("BROKER1"), await log_on("BROKER2")
    await enter(
        seller,
        order("RESERVE", 2, 1000, "10.02", {111: "200"}),
        order("OLO", 2, 700, "10.04", {21001: "O"}),
    )
    await enter(await log_on("RLP1"), order("RPI", 1, 300, "9.953", {9416: "7"}))
    await expect(cells(page, "asks", "10.02")).to_have_text(["200", "800", "", "", ""])
    await expect(cells(page, "asks", "10.04")).to_have_text(["", "", "700", "", ""])
    await expect(cells(page, "bids", "9.953")).to_have_text(["", "", "", "300", ""])
    await expect(cells(page, "bids", "9.95")).to_have_text(["", "", "", "", "10,000"])
    await expect(page.locator("#pbbo")).to_have_text("9.95 × 10.02")  # noqa: RUF001
    await expect(page.locator("#lamps .on")).to_have_text(["Liquidity Identifier", "Retail buy"])

    await page.keyboard.press("b")
    await page.keyboard.type("1,200")
    await page.keyboard.press("Tab")
    await page.keyboard.type("10.03")
    shown = await page.locator("#ticket-fix").text_content()
    assert "|55=ABC|54=1|38=1200|40=2|44=10.03|59=0|" in shown
    await page.keyboard.press("Enter")
    await expect(page.locator("#ticket .outcome")).to_contain_text("accepted, 1,000 filled")

    cl_ord_id = re.search(r"\|11=(\w+)\|", shown)[1]
    last = (await buyer.barrier())[-1]
    assert [last[tag] for tag in (11, 14, 151, 6)] == [cl_ord_id, "1000", "200", "10.02"]
    assert (await seller.barrier())[-1][39] == "2"
    await expect(cells(page, "bids", "10.03")).to_have_text(["200", "", "", "", ""])
    await expect(row(page, "prints", "10.02").first).to_be_visible()
    await expect(page.locator("#plot .trades")).to_be_attached()

    await expect(row(page, "orders", cl_ord_id)).to_contain_text("partially filled")
    for key in ("Escape", "o", "ArrowDown"):
        await page.keyboard.press(key)
    await expect(page.locator("#story .cause").first).to_contain_text("Rule 13(a)")
    await page.keyboard.press("x")
    cancel = await buyer.receive()
    assert [cancel[tag] for tag in (11, 150, 14, 151)] == [cl_ord_id, "4", "1000", "0"]
    await expect(row(page, "orders", cl_ord_id)).to_contain_text("cancelled")

    await page.locator("#ticket [name=type]").select_option("RPI")
    await page.get_by_label("More tags").fill("oops")
    await page.locator("#send").click()
    await expect(page.locator("#ticket .outcome")).to_contain_text("write tag=value")
    await page.get_by_label("More tags").fill("59=1")
    await page.locator("#send").click()
    await expect(page.locator("#ticket .outcome")).to_contain_text("Rejected")
    assert [each[150] for each in await buyer.barrier()] == ["8"]

    await page.locator("[data-show=sessions]").click()
    numbers = [str(buyer.next_out), str(buyer.next_in)]
    await expect(row(page, "session-list", "BROKER1").first.locator(".number")).to_have_text(
        numbers
    )


async def test_hostile_text_stays_text_and_passwords_stay_hidden(page, server, log_on):
    client = await log_on("BROKER1")
    await enter(
        client,
        order(MARKUP, 1, 100, "10.00", {58: "</td><script>alert(1)</script>"}),
        order("..", 1, 200, "9.99"),
        order("BAD", 1, 100, "10.00", {55: "<img src=y>"}),
    )
    client.send("constructor", {58: MARKUP})
    await client.barrier()
    stranger = FixClient(MARKUP)
    await stranger.connect(server.host, server.fix_port)
    with pytest.raises(FixClientError):
        await stranger.logon(extra={554: "hunter2", 95: "6", 96: "s3cret"})
    await stranger.close()

    await row(page, "orders", MARKUP).click()
    await expect(page.locator("#story-title")).to_have_text(f"BROKER1 {MARKUP}")
    await row(page, "orders", "9.99").click()
    await expect(page.locator("#story .cause", has_text=MARKUP)).to_be_visible()
    await page.locator("#cancel-order").click()
    assert (await client.receive())[11] == ".."
    await expect(row(page, "orders", "<img src=y>")).to_contain_text("rejected")

    await page.keyboard.press("3")
    await expect(row(page, "refusals", MARKUP)).to_contain_text("add a session of that name")

    await page.keyboard.press("2")
    await expect(row(page, "messages", "35=constructor")).to_be_visible()
    await row(page, "messages", "Logon").first.click()
    await expect(page.locator("#message tr", has_text="Password")).to_contain_text("(hidden)")
    assert not re.search("hunter2|s3cret", await page.content())
    await page.keyboard.press("/")
    await page.keyboard.type("<script>")
    await expect(page.locator("#messages tbody tr")).to_have_count(1)
    await row(page, "messages", "NewOrderSingle").click()
    await expect(page.locator("#message")).to_contain_text("</td><script>alert(1)</script>")
    await expect(page.locator("#message tr", has_text="OrdType")).to_contain_text("2 limit")
    assert await page.locator("body img, body script").count() == 0
    assert await page.title() == "exchange-sim"


async def test_controls_and_a_rule_example(page, api, log_on):
    client = await log_on("BROKER1")
    await page.keyboard.press("4")
    await page.get_by_label("Offer", exact=True).fill("10.01")
    await page.get_by_label("Offer size").fill("100")
    await page.get_by_label("Refill").check()
    await page.get_by_role("button", name="Apply quotes").click()
    await expect(page.locator("#pbbo")).to_contain_text("10.01")
    fill = (await enter(client, order("A", 1, 100, "10.01")))[-1]
    assert (fill[31], fill[30]) == ("10.01", "ARCX")
    assert (await api("GET", "/api/symbols/ABC"))["away_quotes"][0]["ask_size"] == 100

    await page.get_by_label("Lower").fill("10.50")
    await page.get_by_label("Upper").fill("10.40")
    await page.keyboard.press("Enter")
    await expect(page.locator("#bands-form .outcome")).to_contain_text("must be below")
    await page.get_by_label("Lower").fill("9.60")
    await page.keyboard.press("Enter")
    await expect(page.locator("#bids-edge")).to_have_text("Lower band 9.60")
    await page.get_by_role("button", name="Change phase").click()
    await expect(page.locator("#phase")).to_have_text("Halted")
    await page.get_by_role("button", name="Freeze").click()
    await expect(page.locator("#clock-mode")).to_have_text("Frozen")
    await page.locator("#clock-form [name=set]").fill("2030-01-02 09:29")
    await page.keyboard.press("Enter")
    await expect(page.locator("#clock")).to_have_text("2030-01-02 09:29:00 ET")
    await page.get_by_role("button", name="Reset the exchange").click()
    await page.locator("#confirm .danger").click()
    await expect(page.locator("#phase")).to_have_text("Open")
    assert await api("GET", "/api/trades") == []

    await page.locator("[data-show=examples]").click()
    await page.keyboard.press("/")
    await page.keyboard.type("ALO not marketable provides")
    await expect(page.locator("#example-list tbody tr")).to_have_count(1)
    await page.get_by_role("button", name="Reset and load").click()
    await page.locator("#confirm .danger").click()
    await expect(page.locator("#example .outcome")).to_have_text("Loaded")
    await page.keyboard.press("n")
    await expect(page.locator("#example .outcome")).to_have_text("Step 1 of 2 taken")
    await expect(cells(page, "bids", "10.00").first).to_have_text("100")
    await page.keyboard.press("n")
    await expect(row(page, "orders", "B1")).to_contain_text("filled")
    reports = [(each[11], each[150]) for each in await client.barrier()]
    assert reports == [("B1", "0"), ("B2", "0"), ("B1", "2")]


async def test_a_fault_and_new_sequence_numbers(page, api, log_on):
    client = await log_on("BROKER2")
    await page.keyboard.press("3")
    await row(page, "session-list", "BROKER2").click()
    await page.locator("[name=kind]").select_option("reject")
    await page.get_by_role("button", name="Add fault").click()
    await expect(row(page, "faults", "Reject")).to_contain_text("armed")
    reports = await enter(client, order("A", 1, 100, "9.99"), order("B", 1, 100, "9.99"))
    assert [(each[11], each[150]) for each in reports] == [("A", "8"), ("B", "0")]
    await expect(row(page, "faults", "Reject")).to_contain_text("spent")
    await page.get_by_role("button", name="Remove").click()
    await expect(page.locator("#faults")).to_contain_text("No faults")

    await page.get_by_label("Next out").fill("50")
    await page.keyboard.press("Enter")
    await expect(page.locator("#numbers-form .outcome")).to_have_text("Done")
    state = await api("GET", "/api/sessions/BROKER2")
    assert (state["logged_on"], state["next_out"]) == (False, 50)


async def test_a_token_a_lost_exchange_and_the_api_page(page):
    """The guard is played here, so that the page is seen to meet each of its answers."""
    origin, wanted = page.url, "a+b/c="

    async def guard(route):
        if route.request.headers.get("authorization") == f"Bearer {wanted}":
            await route.continue_()
        else:
            await route.fulfill(status=401, json={"error": "give the token"})

    await page.route("**/console/*", guard)
    await page.get_by_label("Token").fill("wrong")
    await page.keyboard.press("Enter")
    await expect(page.locator("dialog[open]")).to_contain_text("refused that token")
    await page.get_by_label("Token").fill(wanted)
    await page.keyboard.press("Enter")
    await expect(page.get_by_label("Token")).to_have_count(0)
    await page.keyboard.press("]")
    await expect(page.locator("#last")).to_have_text("50.00")

    wanted = "another+one"
    await page.goto(f"{origin}docs")
    await page.locator("summary", has_text="away-quotes").click()
    await expect(page.locator("details[open]")).to_contain_text("latency_ms")
    await page.goto(f"{origin}#token={wanted}")
    await expect(page.locator("#last")).to_have_text("10.00")
    assert page.url == origin

    await page.route("**/console/*", lambda route: route.abort())
    await expect(page.locator("#link")).to_contain_text("No answer")
    await page.unroute_all(behavior="ignoreErrors")
    await expect(page.locator("#link")).to_contain_text("0 logged on")
