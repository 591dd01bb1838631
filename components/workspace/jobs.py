"""Long work on threads, with progress and cancel. Forking beside a running SVD hangs."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ssa_core import SsaError
from ssa_core.progress import listening
from ssa_core.text.language import Language, speaking, spoken
from ssa_core.text.translation import tr

from .turns import Turns

T = TypeVar("T")

_WAITING = tr("Waiting")
_MOST_JOBS = 120
# Seconds without a poll. Browsers slow a hidden tab's timers to one a minute.
_ABANDONED = 10.0
_ABANDONED_IF_HIDDEN = 90.0
_LONGEST_PAUSE = 0.4
# One view has several cards with long work, most of which only wait for a result that they share.
_URGENT_THREADS, _OTHER_THREADS = 4, 6
_DRAWING = 0.15  # after an answer, a browser on this machine needs the cores for about this long


class Cancelled(Exception):
    """Raised inside a job to stop it."""


@dataclass(frozen=True)
class Progress:
    label: str = _WAITING
    fraction: float = 0.0


@dataclass(frozen=True)
class Interim:
    """What a job has to show before it ends. It is `new` to the first who asks for it."""

    value: Any = None
    new: bool = False


@dataclass(eq=False)
class _Job:
    key: Hashable
    language: Language = field(default_factory=spoken)
    future: Future[Any] = field(default_factory=Future)
    progress: Progress = field(default_factory=Progress)
    polled: float = field(default_factory=time.monotonic)
    hidden: bool = False  # whether its browser tab was, at the last poll
    cancelled: bool = False
    hurried_until: float = 0.0
    interim: Interim = field(default_factory=Interim)

    @property
    def unwanted(self) -> bool:
        limit = _ABANDONED_IF_HIDDEN if self.hidden else _ABANDONED
        return self.cancelled or time.monotonic() - self.polled > limit


_running: ContextVar[_Job] = ContextVar("job")


class Jobs:
    """Each slot, such as one card in one browser tab, has one job; new work cancels the old.

    Urgent jobs are those that the page is waiting on. The others step aside for them, and for
    every request, and take turns among themselves.
    """

    def __init__(self) -> None:
        self._pools = {
            True: ThreadPoolExecutor(_URGENT_THREADS),
            False: ThreadPoolExecutor(_OTHER_THREADS),
        }
        self._jobs: dict[Hashable, _Job] = {}
        self._serving, self._blocked, self._quiet_from = set[int](), set[int](), 0.0
        self._lock, self._turns = threading.RLock(), Turns()

    def poll(
        self,
        slot: Hashable,
        key: Hashable,
        work: Callable[[], T],
        patience: float,
        urgent: bool = False,
        hidden: bool = False,
        head_start: float = 0.0,
    ) -> T | Progress:
        """The result of `work` if it is ready within `patience` seconds, or else its progress.

        Until it first publishes, for at most `head_start` seconds, no job steps aside: it may be
        waiting on any of them.
        """
        with self._lock:
            job = self._jobs.get(slot)
            if job is None or job.key != key or job.unwanted:
                self.cancel(slot)
                self._jobs = {
                    name: other for name, other in self._jobs.items() if not other.unwanted
                }
                if sum(not other.future.done() for other in self._jobs.values()) >= _MOST_JOBS:
                    raise SsaError(tr("The server is busy. Try again in a moment."))
                job = self._jobs[slot] = _Job(key, hurried_until=time.monotonic() + head_start)
                job.future = self._pools[urgent].submit(self._run, job, work, urgent)
            job.polled, job.hidden = time.monotonic(), hidden
        if not wait([job.future], patience).done or job.cancelled:
            return job.progress
        with self._lock:
            if self._jobs.get(slot) is job:
                del self._jobs[slot]
        return job.future.result()

    def publish(self, value: object) -> None:
        """From inside a job: what it has to show so far."""
        with self._lock:
            job = _running.get()
            job.interim, job.hurried_until = Interim(value, new=True), 0.0

    def interim(self, slot: Hashable) -> Interim:
        """What the slot's job last published."""
        with self._lock:
            job = self._jobs.get(slot)
            if job is None:
                return Interim()
            latest, job.interim = job.interim, Interim(job.interim.value)
            return latest

    def cancel(self, slot: Hashable) -> None:
        with self._lock:
            if job := self._jobs.pop(slot, None):
                job.cancelled = True

    def close(self) -> None:
        """Cancel every job, and let the threads go."""
        for slot in list(self._jobs):
            self.cancel(slot)
        for pool in self._pools.values():
            pool.shutdown(wait=False)

    @contextmanager
    def request(self) -> Iterator[None]:
        """While inside, and just after, jobs that are not urgent pause."""
        thread = threading.get_ident()
        self._serving.add(thread)
        try:
            yield
        finally:
            self._quiet_from = time.monotonic() + _DRAWING
            self._serving.discard(thread)

    @contextmanager
    def blocked(self) -> Iterator[None]:
        """Around a wait for another thread's result. That thread must not pause for this one."""
        thread = threading.get_ident()
        self._blocked.add(thread)
        self._turns.give_up()
        try:
            yield
        finally:
            self._blocked.discard(thread)

    @property
    def pressed(self) -> bool:
        """Whether a request needs the cores."""
        return bool(self._serving - self._blocked) or time.monotonic() < self._quiet_from

    @property
    def _hurried(self) -> bool:
        with self._lock:
            return any(time.monotonic() < job.hurried_until for job in self._jobs.values())

    def _step_aside(self, job: _Job) -> None:
        latest = time.monotonic() + _LONGEST_PAUSE
        while (
            not job.cancelled and self.pressed and not self._hurried and time.monotonic() < latest
        ):
            time.sleep(0.02)

    def _run(self, job: _Job, work: Callable[[], T], urgent: bool) -> T:
        resumed = 0.0

        def listener(label: str, fraction: float) -> None:
            nonlocal resumed
            job.progress = Progress(label, fraction)
            # Working a little between pauses keeps a job alive on a server that is never idle.
            if not urgent and time.monotonic() - resumed > 0.03:
                self._step_aside(job)
                if threading.get_ident() not in self._blocked:
                    self._turns.take(keep=time.monotonic() < job.hurried_until)
                resumed = time.monotonic()
            if job.unwanted:
                raise Cancelled

        if job.unwanted:
            raise Cancelled
        token = _running.set(job)
        try:
            with (
                speaking(job.language),
                listening(listener),
                self.request() if urgent else nullcontext(),
            ):
                return work()
        finally:
            self._turns.give_up()
            _running.reset(token)
