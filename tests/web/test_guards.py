"""The guards in breadth, and against requests that no browser would send."""

import json
import mimetypes
import re
from collections import namedtuple
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from binval.study import limits
from binval.web.memory import Memory
from binval.web.routes import make_app

Reply = namedtuple("Reply", "status headers body")
STUDY = b"results: {A: 3/5, B: 5/5}"


@pytest.fixture
def ask(address):
    url = urlsplit(address)

    def send(path, body=None, **headers):
        headers = {"X-Binval-Token": url.fragment, "Content-Type": "application/json"} | {
            name.replace("_", "-"): value for name, value in headers.items()
        }
        data = json.dumps(body) if isinstance(body, dict) else body
        with closing(HTTPConnection(url.netloc)) as connection:
            connection.request("GET" if body is None else "POST", path, data, headers)
            reply = connection.getresponse()
            return Reply(reply.status, reply.headers, reply.read())

    return send


@pytest.mark.parametrize("token", ["", "0" * 32, "é"])
def test_every_call_needs_the_token(ask, token):
    rules = make_app("", "", None, None).url_map.iter_rules()
    calls = [rule for rule in rules if rule.rule.startswith("/api/")]
    assert len(calls) > 5
    for rule in calls:
        path, body = re.sub("<.*>", "pdf", rule.rule), {} if "POST" in rule.methods else None
        assert ask(path, body, X_Binval_Token=token).status == 403


@pytest.mark.parametrize("path", ["/", "/api/examples"])
def test_host_and_origin_must_be_exact(ask, address, path):
    own = urlsplit(address).netloc
    others = ["127.0.0.1", f"{own}0", own.replace("127.0.0.1", "localhost"), f"{own}.invalid"]
    assert ask(path, Origin=f"http://{own}").status == 200
    assert {ask(path, Host=host).status for host in others} == {403}
    origins = ["null", f"https://{own}", *(f"http://{host}" for host in others)]
    assert {ask(path, Origin=origin).status for origin in origins} == {403}


@pytest.mark.parametrize("path", ["/", "/static/scripts/main.js", "/api/examples", "/absent"])
def test_every_answer_has_the_policy(ask, path):
    headers = ask(path).headers
    policy = headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert set(re.findall(r"'([\w-]+)'", policy)) == {"none", "self"}
    assert (headers["X-Content-Type-Options"], headers["Cache-Control"]) == ("nosniff", "no-store")
    assert "Access-Control-Allow-Origin" not in headers


def test_scripts_have_their_type_whatever_the_system_says(ask):
    mimetypes.add_type("text/plain", ".js")
    make_app("", "", None, None)
    assert ask("/static/scripts/main.js").headers.get_content_type() == "text/javascript"


@pytest.mark.parametrize("path", ["/static/../routes.py", "/fonts/routes.py", "/api/examples/.."])
def test_only_its_own_files_are_served(ask, path):
    assert ask(path, {} if "api" in path else None).status == 404


def test_the_limits_of_size_hold_without_the_page(ask):
    assert ask("/api/uploads?name=a.csv", b"", Content_Length=str(2**30)).status == 413
    key = json.loads(ask("/api/uploads?name=a.csv", bytes(limits.FILE_BYTES)).body)["key"]
    files = [{"name": f"{n}.csv", "key": key} for n in range(11)]
    assert b"limit of 50 MB" in ask("/api/reading", {"files": files}).body


def test_memory_drops_what_was_unused_for_longest():
    memory = Memory(2)
    first, second = memory.put(b"1"), memory.put(b"2")
    memory.get(first)
    memory.put(b"3")
    assert (memory.get(first), memory.get(second)) == (b"1", None)


def test_a_malformed_request_is_refused(ask):
    file = json.loads(ask("/api/uploads?name=a.yaml", STUDY).body)
    bodies = [b"{", b"[]", b"[" * 10**5, {"files": [1]}, {"files": [file], "edits": 1}]
    assert {ask("/api/check", body).status for body in bodies} == {400}
    assert ask("/api/check", {"files": [file], "edits": {"criteria": 1}}).status == 422
    assert ask("/api/check", {"files": [{"key": "gone"}]}).status == 410
    assert ask("/api/check", {"files": [file]}).status == 200
