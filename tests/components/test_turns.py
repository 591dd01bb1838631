import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from components.workspace import turns
from components.workspace.turns import Turns


@pytest.fixture
def never_overdue(monkeypatch):
    monkeypatch.setattr(turns, "_TURN", 0.001)
    monkeypatch.setattr(turns, "_OVERDUE", float("inf"))


@pytest.mark.usefixtures("never_overdue")
def test_threads_work_one_at_a_time_and_none_is_left_waiting():
    shared, at_work, company, seen = Turns(), set(), [], set()

    def work(name):
        """Each goes on until all have had a turn, so they end only if turns are handed on."""
        while len(seen) < 3:
            shared.take()
            at_work.add(name)
            seen.add(name)
            sum(range(20_000))
            company.append(len(at_work))
            at_work.remove(name)
        shared.give_up()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, "abc"))
    assert set(company) == {1}


def test_a_thread_that_never_comes_back_holds_nobody_up(monkeypatch):
    monkeypatch.setattr(turns, "_OVERDUE", 0)
    shared = Turns()
    shared.take()
    other = threading.Thread(target=shared.take, daemon=True)
    other.start()
    other.join(60)
    assert not other.is_alive()
