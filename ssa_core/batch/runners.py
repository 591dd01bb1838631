"""Running tasks on this machine's cores or on a Dask cluster. Results come as they finish."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool

from ..errors import SsaError
from ..text.translation import tr
from .task import Result, Task, analyse

Finished = Iterator[tuple[Task, Result]]

_MOST_ON_WINDOWS = 61  # a process pool there refuses more


def _obey_parent() -> None:
    """Ctrl+C is the parent's to handle, and a worker ends when the parent does, even if killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def locally(
    tasks: Sequence[Task], workers: int, work: Callable[[Task], Result] = analyse
) -> Finished:
    """If a process dies, the tasks then in hand are tried one by one, to find whose doing it was."""
    if sys.platform == "win32":
        workers = min(workers, _MOST_ON_WINDOWS)
    waiting = deque(tasks)
    while waiting:
        running: dict[Future[Result], Task] = {}
        with ProcessPoolExecutor(
            workers, multiprocessing.get_context("spawn"), _obey_parent
        ) as pool:
            try:
                while waiting or running:
                    while waiting and len(running) < workers:
                        future = pool.submit(work, waiting[0])
                        running[future] = waiting.popleft()
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        result = future.result()
                        yield running.pop(future), result
            except BrokenProcessPool:
                pass
        for task in running.values():
            if workers == 1:
                died = tr("The process that worked on it died, perhaps for lack of memory.")
                yield task, Result(problem=died)
            else:
                yield from locally([task], 1, work)


def on_cluster(tasks: Sequence[Task], address: str, note: Callable[[str], None]) -> Finished:
    """Dask hands a lost worker's tasks to the others. Workers need this package, but no files."""
    try:
        from distributed import Client, as_completed
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise SsaError(
            tr("--scheduler needs Dask. Install it with: pip install distributed")
        ) from None
    try:
        get_address_host_port(address)
    except ValueError:
        raise SsaError(
            tr("The scheduler is {address!r}, but must be like tcp://HOST:8786.", address=address)
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except OSError:
        raise SsaError(tr("No Dask scheduler answers at {address}.", address=address)) from None
    with client:
        if not client.nthreads():
            note(tr("The scheduler has no workers yet. Waiting for one."))
        futures = dict(zip(client.map(analyse, list(tasks), pure=False), tasks, strict=True))
        for future in as_completed(list(futures), loop=client.loop):
            try:
                result = future.result()
            except (CancelledError, OSError):
                raise SsaError(
                    tr("The scheduler was lost. Run the same command to resume.")
                ) from None
            except Exception as error:
                result = Result(
                    problem=tr("The cluster could not run it: {error}", error=repr(error))
                )
            yield futures.pop(future), result
