import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from queue import Queue

import numpy as np

from components.figures.drawing.thinning import thinned
from components.workspace.cache import BoundedCache
from components.workspace.jobs import Cancelled, Interim, Jobs, Progress
from ssa_core.progress import listening, report


def test_the_cache_stays_within_its_bytes_and_drops_the_least_used():
    cache, made = BoundedCache(limit=30_000), []
    for key in "abcadab":
        cache(key, lambda key=key: made.append(key) or np.zeros(1000))
    assert "".join(made) == "abcdb"
    assert cache.size <= 30_000


def test_threads_share_one_computation():
    cache, calls, together = BoundedCache(), [], threading.Barrier(4)

    def ask(_):
        together.wait()
        return cache("key", lambda: calls.append(1) or np.ones(10**6).sum())

    assert list(ThreadPoolExecutor(4).map(ask, range(4))) == [10**6] * 4
    assert calls == [1]


def test_a_job_reports_progress_and_is_cancelled_by_new_inputs():
    jobs, reported, go, stopped = Jobs(), threading.Event(), threading.Event(), threading.Event()

    def work():
        report("Working", 0.5)
        reported.set()
        go.wait()
        try:
            report("Working", 0.9)
        except Cancelled:
            stopped.set()
            raise

    jobs.poll("slot", "old", work, 0)
    reported.wait()
    assert jobs.poll("slot", "old", work, 0) == Progress("Working", 0.5)
    assert jobs.poll("slot", "new", lambda: 42, 60) == 42
    go.set()
    assert stopped.wait(60)


def test_background_work_does_not_pause_for_a_request_that_waits_on_it():
    jobs, computing, blocked = Jobs(), threading.Event(), threading.Event()

    @contextmanager
    def waiting():
        with jobs.blocked():
            blocked.set()
            yield

    def compute():
        computing.set()
        blocked.wait()
        return jobs.pressed

    cache = BoundedCache(waiting=waiting)
    ThreadPoolExecutor(1).submit(cache, "key", compute)
    computing.wait()
    with jobs.request():
        assert cache("key", lambda: "computed twice") is False
        assert jobs.pressed


def test_thinning_keeps_the_peaks():
    values = np.zeros(100_001)
    values[[777, 54_321]] = 5, -5
    kept = thinned(values, 500)
    assert len(kept) <= 502
    assert {0, 777, 54_321, 100_000} <= set(kept)


def test_a_thread_that_waits_for_anothers_result_reports_its_progress():
    cache, begun, heard = BoundedCache(), threading.Event(), Queue()
    relayed = threading.Event()

    def compute():
        report("Working", 0.5)
        begun.set()
        return relayed.wait(30)

    def listener(*progress):
        heard.put(progress)
        relayed.set()

    owner = ThreadPoolExecutor(1).submit(cache, "key", compute)
    begun.wait()
    with listening(listener):
        assert cache("key", compute) is owner.result() is True
    assert heard.get_nowait() == ("Working", 0.5)


def test_what_a_job_publishes_is_new_once():
    jobs, published, go = Jobs(), threading.Event(), threading.Event()

    def work():
        jobs.publish("first row")
        published.set()
        return go.wait()

    jobs.poll("slot", "key", work, 0)
    published.wait()
    seen = [jobs.interim("slot"), jobs.interim("slot"), jobs.interim("other")]
    go.set()
    assert seen == [Interim("first row", True), Interim("first row", False), Interim()]
