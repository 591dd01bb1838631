import json
import socket
import subprocess
import sys
import threading
from http.client import HTTPConnection
from urllib.parse import urlsplit

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from components import explore
from components.server.access import Access
from components.server.application import create_app
from components.workspace import Workspace

from ..reference import ROOT
from .client import ask

T = np.arange(96)
VALUES = 20 + T / 7 + 3 * np.sin(2 * np.pi * T / 12) + np.random.default_rng(0).normal(0, 0.3, 96)
FLOW = pd.Series(
    VALUES, pd.period_range("2001-07", periods=96, freq="M", name="month"), name="flow"
)


class Browser:
    """Asks a bench as its page does, and sends no cookies."""

    def __init__(self, bench):
        self.address = urlsplit(bench.url)

    def request(self, route, body=None, **headers):
        """A route that starts with a slash is outside the bench's prefix."""
        connection = HTTPConnection(self.address.netloc)
        path = route if route.startswith("/") else self.address.path + route
        headers["Content-Type"] = "application/json"
        connection.request("POST" if body else "GET", path, body and json.dumps(body), headers)
        with connection.getresponse() as response:
            response.content = response.read()
        connection.close()
        return response

    def json(self, route, body=None):
        return json.loads(self.request(route, body).content)

    @property
    def start(self):
        return self.json("_dash-layout")["props"]["start"]

    def ask(self, panel, document, **asked):
        state = {"source": document["source"], "settings": document["settings"]}
        dependencies = self.json("_dash-dependencies")
        return ask(
            lambda body: self.json("_dash-update-component", body),
            dependencies,
            panel,
            state | asked,
        )[0]

    def change(self, changes):
        answer = self.ask("command", self.start["document"], name="change", args=[changes])
        assert self.ask("mirror", answer["document"], view={"tab": "data"}) == {}


@pytest.fixture(scope="module")
def untouched():
    with explore(FLOW, show=False) as bench:
        yield bench


def test_before_any_click_it_gives_the_suggestion_in_the_form_of_the_input(untouched):
    assert untouched.groups == {"Trend": [1, 4], "12 months": [2, 3]}
    own, plain = untouched.decomposition, ssa.decompose(FLOW, 48)
    assert own.singular_values.tolist() == plain.singular_values.tolist()
    pd.testing.assert_series_equal(own.reconstruct([2, 3]), plain.reconstruct([2, 3]))
    pd.testing.assert_series_equal(own.forecast([1, 2], 3), plain.forecast([1, 2], 3))


def test_changes_come_back_outlast_a_reload_and_closing_and_reach_no_other_bench(untouched):
    with explore(VALUES, show=False) as bench:
        browser = Browser(bench)
        browser.change({"settings.recipe.window": 24})
        browser.change(
            {"settings.groups": [{"name": "Mine", "components": [2, 3]}, {"name": "Empty"}]}
        )
        again = browser.start
        assert again["document"]["settings"]["recipe"]["window"] == 24
        assert again["view"]["tab"] == "data"
        # These two keep the browser from restoring what it has stored.
        assert again["project"]
        assert again["asked"] != browser.start["asked"]
    assert bench.groups == {"Mine": [2, 3]}
    found = bench.decomposition.split(bench.groups)["Mine"]
    assert isinstance(found, np.ndarray)
    np.testing.assert_array_equal(found, ssa.decompose(VALUES, 24).reconstruct([2, 3]))
    assert untouched.decomposition.window == 48


def test_a_chosen_range_and_series_keep_their_own_labels():
    x = pd.DataFrame({1: FLOW, 2: FLOW[::-1].to_numpy()})
    with explore(x, show=False) as bench:
        selection = "settings.data.selection"
        Browser(bench).change({f"{selection}.series": ["2"], f"{selection}.start": "2003"})
        residual = bench.decomposition.split({})["residual"]
    pd.testing.assert_frame_equal(residual, x.loc["2003":, [2]], check_exact=True)


def test_absent_rows_are_gaps_and_it_says_so():
    x = FLOW.drop(FLOW.index[30:32])
    with pytest.warns(ssa.SsaWarning, match="no row for"), explore(x, show=False) as bench:
        assert bench.groups["12 months"] == [2, 3]
    pd.testing.assert_series_equal(bench.decomposition.split({})["residual"], x, check_exact=True)


def test_absent_years_are_gaps_too():
    x = pd.Series(VALUES, 1900 + T).drop([1930, 1931])
    with pytest.warns(ssa.SsaWarning, match="1930"), explore(x, show=False) as bench:
        assert bench.decomposition.periods[1:3].round().tolist() == [12, 12]
    assert bench.decomposition.reconstruct([1]).index.tolist() == list(1900 + T)


def test_only_this_machine_with_the_secret_path_is_served(untouched):
    browser = Browser(untouched)
    assert browser.address.hostname == "127.0.0.1"
    assert browser.request("").status == 200
    assert browser.request("", Host="other.test").status == 403
    assert browser.request("_upload", {"a": 1}, Origin="http://localhost:8888").status == 403
    for route, status in {"/": 404, "/_dash-layout": 404, "/health": 200}.items():
        response = browser.request(route)
        assert response.status == status
        assert browser.address.path.strip("/") not in f"{response.headers} {response.content}"


def test_only_a_bench_may_be_framed_and_only_from_this_machine(untouched, tmp_path):
    def ancestors(response):
        return set(response.headers["Content-Security-Policy"].split("frame-ancestors")[1].split())

    local = {f"{s}://{host}:*" for s in ("http", "https") for host in ("localhost", "127.0.0.1")}
    editor = {"vscode-webview:", "vscode-file:"}
    assert ancestors(Browser(untouched).request("")) == {"'self'"} | local | editor
    ordinary = create_app(Workspace(tmp_path), Access()).server.test_client()
    assert ancestors(ordinary.get("/")) == {"'self'"}


def test_it_opens_the_browser_and_closing_leaves_no_file_thread_or_socket(
    tmp_path, monkeypatch, capsys
):
    opened, before = [], set(threading.enumerate())
    monkeypatch.setenv("SSA_WORKBENCH_HOME", str(tmp_path / "home"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("webbrowser.open", opened.append)
    bench = explore(FLOW)
    assert opened == [bench.url]
    assert bench.url in capsys.readouterr().out
    Browser(bench).change({"settings.recipe.window": 24})
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]
    started = set(threading.enumerate()) - before
    bench.close()
    bench.close()
    for thread in started:
        thread.join()
    assert not list(tmp_path.iterdir())
    assert bench._server._listener.socket is None or bench._server._listener.socket.fileno() == -1
    assert repr(bench) == "<SSA Workbench, closed>"


@pytest.mark.parametrize(
    ("x", "message"),
    [
        (pd.DataFrame({"a": ["x", "y"]}), "real numbers"),
        ([1.0, np.inf, 2.0], "infinite at point 2"),
        ([1.0], "one value"),
        (pd.DataFrame({"a": VALUES, "b": np.nan}), "'b' has no values"),
    ],
)
def test_what_cannot_be_decomposed_is_refused(x, message):
    with pytest.raises(ssa.SsaError, match=message):
        explore(x, show=False)


def test_a_port_that_is_taken_is_refused():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(ssa.SsaError, match="Choose another port"),
    ):
        explore(FLOW, port=taken.getsockname()[1], show=False)


EXITING = """
import threading
from components import explore
from ssa_core import progress
from components.workspace import jobs

jobs._ABANDONED = float("inf")  # as when a page goes on polling
started = threading.Event()
def endless():
    while True:
        started.set()
        progress.report("Working", 0.5)
explore([1, 3, 2, 5, 4, 6], show=False)._server._workspace.jobs.poll("slot", "key", endless, 0)
started.wait()
"""


def test_python_exits_with_a_bench_open_and_at_work():
    ended = subprocess.run(
        [sys.executable, "-c", EXITING], cwd=ROOT, capture_output=True, timeout=120
    )
    assert (ended.returncode, ended.stderr) == (0, b"")
