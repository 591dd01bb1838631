"""Threads that compute one at a time.

Work on small arrays gives up the interpreter's lock thousands of times a second. Threads that do it
together spend a third of their time handing the lock over, and end later than they would in turn.
"""

import threading
import time
from collections import deque

_TURN = 0.1  # seconds
# A thread that has not come back by then is deep in one large array, and leaves the lock free.
_OVERDUE = 0.25


class Turns:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._waiting: deque[int] = deque()
        self._holder: int | None = None
        self._since = 0.0

    def take(self, keep: bool = False) -> None:
        """Return when it is this thread's turn. With `keep`, one that it has does not run out."""
        thread = threading.get_ident()
        with self._changed:
            if self._holder == thread:
                if keep or not self._waiting:
                    self._since = time.monotonic()
                if time.monotonic() - self._since < _TURN:
                    return
                self.give_up()
            self._waiting.append(thread)
            while self._waiting[0] != thread or not self._is_free:
                self._changed.wait(_TURN / 2)
            self._waiting.popleft()
            self._holder, self._since = thread, time.monotonic()

    def give_up(self) -> None:
        with self._changed:
            if self._holder == threading.get_ident():
                self._holder = None
                self._changed.notify_all()

    @property
    def _is_free(self) -> bool:
        return self._holder is None or time.monotonic() - self._since > _OVERDUE
