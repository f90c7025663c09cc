"""Each guard as Chromium meets it. Every other site here is a server of the test's own."""

import errno
import os
import re
import threading
import time
from contextlib import ExitStack, contextmanager
from functools import partial
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from urllib.parse import urlsplit

import pytest
from browsing import COUNTS, click, drop, preview, totals
from playwright.sync_api import expect

from binval.study import limits
from binval.web.memory import Memory
from binval.web.runner import Runner

WRONG_PLACE = "answers only at the address that binval printed"
# Adds an element, and tells how its loading ended.
ADD = """([tag, properties]) => new Promise((tell) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.onload = element.onerror = (event) => tell(event.type);
    document.body.append(element);
})"""
FETCH = "([url, options]) => fetch(url, options).then(() => 'answered', () => 'refused')"


class OtherSite(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"<body>Another site")

    def log_request(self, *_):
        self.server.asked.append(self.path)


@contextmanager
def another_site(host="127.0.0.1", port=0):
    with ThreadingTCPServer((host, port), OtherSite) as site:
        site.daemon_threads, site.asked = True, []
        site.url = "http://{}:{}/".format(*site.server_address)
        threading.Thread(target=site.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield site
        finally:
            site.shutdown()


@pytest.fixture
def other():
    with another_site() as site:
        yield site


@pytest.fixture
def home(address):
    return address.partition("#")[0]


def previewed(page):
    drop(page, "counts.csv", COUNTS.format(6))
    expect(totals(page)).to_have_text(["18/24"])
    click(page, "4 Get the dossier")
    return page.locator("iframe").evaluate("frame => frame.src")


def test_another_address_of_this_machine_does_not_lead_to_it(tab, address):
    """Listening on all addresses, binval would hold its port on this one too."""
    with ExitStack() as stack:
        try:
            site = stack.enter_context(another_site("127.0.0.2", urlsplit(address).port))
        except OSError as error:
            if error.errno != errno.EADDRNOTAVAIL:
                raise
            pytest.skip("needs a second loopback address")
        assert "Another site" in tab.goto(site.url).text()
    assert (urlsplit(address).hostname, tab.goto(address).status) == ("127.0.0.1", 200)


def test_without_its_token_the_page_says_so(tab, address, home):
    assert re.fullmatch("[0-9a-f]{32}", urlsplit(address).fragment)
    with tab.expect_response("**/api/examples") as asked:
        tab.goto(f"{home}#{'0' * 32}")
    assert asked.value.status == 403
    expect(tab.locator("#notice")).to_contain_text("This address is incomplete or old")


def test_another_name_for_the_server_gets_no_page(tab, address):
    reply = tab.goto(address.replace("127.0.0.1", "elsewhere.test"))
    assert (reply.status, WRONG_PLACE in reply.text()) == (403, True)


def test_another_site_is_refused_even_with_the_token(tab, other, address, home):
    tab.goto(other.url)
    call, token = f"{home}api/examples/listeria.yaml", urlsplit(address).fragment
    options = {"method": "POST", "headers": {"X-Binval-Token": token}}
    assert tab.evaluate(FETCH, [call, options]) == "refused"
    # The browser sends a form without asking leave, so only the server can refuse it.
    tab.set_content(f'<form method="post" action="{call}"><button>Send</button></form>')
    with tab.expect_navigation() as sent:
        click(tab, "Send")
    assert (sent.value.status, WRONG_PLACE in sent.value.text()) == (403, True)


def test_another_site_can_embed_nothing_of_it(tab, other, address, home):
    tab.goto(other.url)
    assert tab.evaluate(ADD, ["img", {"src": f"{home}static/icon.svg"}]) == "error"
    tab.evaluate(ADD, ["iframe", {"src": address}])
    assert tab.frames[1].locator("#step-1").count() == 0


def test_the_page_runs_no_other_script_and_reaches_no_other_site(tab, other, address):
    tab.goto(address)
    inline = """() => {
        const script = document.createElement("script");
        document.body.append(Object.assign(script, { text: "document.title = 'ran'" }));
    }"""
    tab.evaluate(inline)
    for tag in ("script", "img", "iframe"):
        tab.evaluate(ADD, [tag, {"src": other.url + tag}])
    tab.evaluate(ADD, ["link", {"rel": "stylesheet", "href": other.url + "style"}])
    tab.evaluate(FETCH, [other.url + "fetch", {"mode": "no-cors"}])
    assert (tab.title(), other.asked) == ("binval", [])


def test_a_file_of_another_type_is_not_run_as_a_script(tab, address):
    tab.goto(address)
    assert tab.evaluate(ADD, ["script", {"src": "/static/styles/base.css"}]) == "error"


def test_each_preview_has_a_secret_address_of_its_own(page, home):
    first = previewed(page)
    page.reload()
    second = page.locator("iframe").evaluate("frame => frame.src")
    expect(preview(page)).to_contain_text("Validation dossier")
    assert first != second
    assert re.fullmatch(f"{home}preview/[0-9a-f]{{32}}", second)
    upload = page.evaluate("JSON.parse(sessionStorage.binval).files[0].key")
    for guess in (second[:-1], f"{home}preview/{upload}"):
        assert page.goto(guess).status == 404


def test_markup_in_a_preview_would_run_nothing_and_load_nothing(tab, other, address, monkeypatch):
    markup = f"""<title>still</title><script>document.title = "ran"</script>
        <link rel="stylesheet" href="{other.url}style"><img src="{other.url}img">"""
    put = Memory.put

    def spoil(memory, data):
        return put(memory, markup.encode() if b"<html" in data else data)

    monkeypatch.setattr(Memory, "put", spoil)
    tab.goto(address)
    tab.goto(previewed(tab))  # in a tab of its own, the frame's sandbox does not help
    assert (tab.title(), tab.evaluate("origin"), other.asked) == ("still", "null", [])


def test_too_much_is_refused_in_words_and_the_work_goes_on(page, tmp_path):
    def choose(count, size):
        paths = [tmp_path / f"{size}-{n}.csv" for n in range(count)]
        for path in paths:
            with path.open("wb") as file:
                file.truncate(size)
        page.set_input_files("#files", paths)

    drop(page, "counts.csv", COUNTS.format(6))
    expect(totals(page)).to_have_text(["18/24"])
    notice = page.locator("#notice")
    choose(1, 2 * limits.FILE_BYTES)
    expect(notice).to_contain_text("-0.csv: Over the limit of 5 MB a file")
    choose(11, limits.FILE_BYTES)
    expect(notice).to_contain_text("Over the limit of 50 MB")
    expect(totals(page)).to_have_text(["18/24"])
    drop(page, "next.csv", COUNTS.format(1))
    expect(totals(page)).to_have_text(["13/24"])
    expect(notice).to_be_empty()


@pytest.mark.parametrize(
    ("work", "seconds", "words"),
    [
        (partial(os._exit, 1), 120, "stopped unexpectedly"),
        (partial(time.sleep, 3600), 0, "took more than"),
    ],
    ids=["crash", "endless"],
)
def test_a_reading_that_fails_can_be_tried_again(page, monkeypatch, work, seconds, words):
    run = Runner.run

    def fail(runner, *_):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(runner, "seconds", seconds)
            return run(runner, work)

    drop(page, "counts.csv", COUNTS.format(6))
    expect(totals(page)).to_have_text(["18/24"])
    monkeypatch.setattr(Runner, "run", fail)
    page.reload()
    expect(page.locator("#reading .obstacle")).to_contain_text(words)
    monkeypatch.undo()
    click(page, "Try again")
    expect(totals(page)).to_have_text(["18/24"])
