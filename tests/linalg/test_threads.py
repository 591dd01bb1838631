"""Work shared between any number of cores."""

import threading

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import ssa_core as ssa
from ssa_core.linalg import threads
from ssa_core.linalg.threads import MOST_THREADS, on_cores

from ..textbook import noise, sine

STUCK = 60  # seconds after which a barrier gives up


def pretend(monkeypatch, cores):
    monkeypatch.setattr(threads, "usable_cores", lambda: cores)


@pytest.mark.parametrize("cores", [1, 2, 3, 8, 64])
def test_each_core_takes_work_and_results_keep_their_order(monkeypatch, cores):
    pretend(monkeypatch, cores)
    expected = min(cores, MOST_THREADS)
    together, seen = threading.Barrier(expected, timeout=STUCK), set()

    def square(number):
        seen.add(threading.get_ident())
        together.wait()
        return number**2

    assert on_cores(square, range(24)) == [number**2 for number in range(24)]
    assert len(seen) == expected


@pytest.mark.parametrize("in_helper", [False, True])
def test_an_error_on_any_core_reaches_the_caller(monkeypatch, in_helper):
    pretend(monkeypatch, 2)
    together, caller = threading.Barrier(2, timeout=STUCK), threading.get_ident()

    def fail(_):
        together.wait()
        if (threading.get_ident() != caller) == in_helper:
            raise MemoryError

    with pytest.raises(MemoryError):
        on_cores(fail, range(2))


def test_shared_work_may_share_its_own(monkeypatch):
    pretend(monkeypatch, 2)
    sums = on_cores(lambda count: sum(on_cores(abs, range(count))), range(10))
    assert sums == [count * (count - 1) // 2 for count in range(10)]


def test_the_number_of_cores_changes_no_digit(monkeypatch):
    monkeypatch.setattr("ssa_core.linalg.krylov._SHARE", 10_000)
    x = 10 + sum(sine(period, 30_000) / period for period in (3, 5, 7, 11, 13, 17))
    x += 0.01 * noise(30_000)

    def results(cores):
        pretend(monkeypatch, cores)
        d = ssa.decompose(x, 15_000, 12)
        parts = d.singular_values, d.left_vectors, d.wcorrelation(), d.reconstruct(range(1, 13))
        return np.concatenate([np.ravel(part) for part in parts])

    alone = results(1)
    for cores in (2, 8, 64):
        assert_array_equal(results(cores), alone)
