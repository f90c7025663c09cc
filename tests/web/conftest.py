import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from binval.web.server import serving

PATIENCE = 120_000
# Names under .test lead to the tests' own servers, and never to a proxy or a name server.
SWITCHES = ["--host-resolver-rules=MAP *.test 127.0.0.1", "--no-proxy-server"]


@pytest.fixture(scope="session")
def address():
    with serving() as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("needs chromium on PATH")
    expect.set_options(timeout=PATIENCE)
    with (
        sync_playwright() as driver,
        driver.chromium.launch(executable_path=path, args=SWITCHES) as browser,
    ):
        yield browser


@pytest.fixture
def tab(browser):
    with browser.new_page(viewport={"width": 1366, "height": 680}) as tab:
        tab.set_default_timeout(PATIENCE)
        yield tab


@pytest.fixture
def page(tab, address):
    """Each test also shows that the page has no fault, and asks nothing of another host."""
    own, faults = (address.partition("#")[0], "data:", "blob:"), []
    tab.on("pageerror", lambda error: faults.append(error))
    tab.on("dialog", lambda dialog: faults.append(dialog))
    tab.on("console", lambda said: "Content Security" in said.text and faults.append(said.text))
    tab.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
    tab.goto(address)
    yield tab
    assert faults == []
