import shutil
from functools import partial

import pytest

from simulator.server import Server
from simulator.toolkit.conformance.examples import ShippedExamples

# Without these, Chromium looks for its maker's servers at every start.
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@pytest.fixture
async def server(config):
    """With the rule examples, as `serve` has them."""
    server = Server(config)
    server.examples = partial(ShippedExamples, config, server.engine, server.gateway)
    async with server:
        yield server


@pytest.fixture
async def browser():
    playwright = pytest.importorskip("playwright.async_api", reason="Playwright is not installed")
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("there is no chromium on PATH (on Debian: apt-get install chromium)")
    playwright.expect.set_options(timeout=30_000)
    async with playwright.async_playwright() as driver:
        browser = await driver.chromium.launch(executable_path=path, args=OFFLINE)
        yield browser
        await browser.close()


@pytest.fixture
async def page(server, browser):
    """The console at laptop size. It must raise no error and call no other address."""
    page = await browser.new_page(viewport={"width": 1280, "height": 720})
    origin, faults = f"http://{server.host}:{server.http_port}/", []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda each: each.url.startswith(origin) or faults.append(each.url))
    await page.goto(origin)
    await page.wait_for_selector("#asks .level")
    yield page
    await page.close()
    assert faults == []
