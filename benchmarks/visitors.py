"""Twenty simulated visitors on loopback, each regrouping the ENA example every two seconds."""

import base64
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import requests

import ssa_core as ssa
from ssa_core.series.examples import simulated_ena
from tests.browser.server import Server
from tests.components.client import ask

from .measure import peak_megabytes, row

_VISITORS, _ROUNDS, _PACE = 20, 15, 2.0
_PANELS = ("reconstruction", "errors", "wcor", "spectrum")


def _visit(url: str, number: int, d: ssa.Decomposition) -> list[tuple[float, bool]]:
    """For each click: the time until all four cards are back, and whether they were right."""
    session, random = requests.Session(), np.random.default_rng(number)
    session.trust_env = False
    dependencies = session.get(url + "_dash-dependencies").json()

    def panel(name: str, asked: dict, wait: bool = False) -> tuple[dict, dict]:
        def post(body: dict) -> dict:
            return session.post(url + "_dash-update-component", json=body, timeout=60).json()

        return ask(post, dependencies, name, asked, wait)

    opened = panel("command", {"name": "open", "args": ["ena"]}, wait=True)[0]["document"]
    state = {"source": opened["source"], "settings": opened["settings"]}
    clicks = []
    time.sleep(_PACE * number / _VISITORS)
    with ThreadPoolExecutor(len(_PANELS)) as browser:
        for _ in range(_ROUNDS):
            members = [1, 2, 3, *(4 + random.choice(46, 4, replace=False)).tolist()]
            state["settings"]["groups"] = [{"name": "Mine", "components": members}]
            start = time.perf_counter()
            answers = list(browser.map(lambda name: panel(name, state), _PANELS))
            taken = time.perf_counter() - start
            drawn = answers[0][1]["reconstruction"]["figure"]["data"][1]["y"]["bdata"]
            right = np.allclose(
                np.frombuffer(base64.b64decode(drawn)), d.reconstruct(members)["SE"]
            )
            clicks.append((taken, right and not any("error" in answer for answer, _ in answers)))
            pending = "progress" in answers[1][0]
            while (left := start + _PACE - time.perf_counter()) > 0:
                time.sleep(min(left, 0.25))
                pending = pending and "progress" in panel("errors", state | {"poll": True})[0]
    return clicks


def run() -> None:
    d = ssa.decompose(simulated_ena(), 492, stacking="vertical")
    with tempfile.TemporaryDirectory() as home, Server(home) as server:
        with ThreadPoolExecutor(_VISITORS) as crowd:
            visits = crowd.map(lambda number: _visit(server.url, number, d), range(_VISITORS))
            times, right = np.array([click for visit in visits for click in visit]).T
        memory = peak_megabytes(server.process.pid)
    row(f"20 visitors: errors or others' results in {len(times)} clicks", (1 - right).sum(), "", 0)
    row("… median, until all four cards are back", np.median(times), "s")
    row("… 95th percentile", np.percentile(times, 95), "s", 1)
    row("… the server's peak memory", memory, "MB", 2000)
