"""Waitress, fitted to the system's sockets and to its limit on open files."""

import logging
import sys
import time
from typing import Any

import flask
from waitress import wasyncore
from waitress.adjustments import Adjustments
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher

from ssa_core.series.source import MAX_BYTES

_THREADS = 12
_CONNECTIONS = 400
_FILES_PER_CONNECTION = 3  # its socket, and a long request and a long answer buffered on disk
_OTHER_FILES = 64
_WANTED_FILES = 4096
_IDLE = 0.5  # seconds


class Listener(TcpWSGIServer):
    def set_reuse_addr(self) -> None:
        """On Windows the option would let this server bind a port that another is using."""
        if sys.platform != "win32":
            super().set_reuse_addr()

    def readable(self) -> bool:
        """When there is no room for another connection, the idle ones make way."""
        if self.in_connection_overflow:
            for channel in self.active_channels.values():
                busy = channel.request or channel.requests or channel.total_outbufs_len
                if not busy and time.time() - channel.last_activity > _IDLE:
                    channel.will_close = True
        return super().readable()

    def stop(self) -> None:
        """From another thread: finish the requests in hand, then close every socket, which ends `run`."""
        self.task_dispatcher.shutdown()
        self.trigger.pull_trigger(lambda: wasyncore.close_all(self._map))


def listen(application: flask.Flask, host: str, port: int) -> Listener:
    """A listener for the host's first address. Running it serves the others too."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    room = (_allow_open_files() - _OTHER_FILES) // _FILES_PER_CONNECTION
    adjustments = Adjustments(
        host=host,
        port=port,
        connection_limit=min(_CONNECTIONS, max(room, _THREADS)),
        max_request_body_size=2 * MAX_BYTES,
        asyncore_use_poll=True,  # select() fails on a descriptor above 1,023
    )
    sockets: dict[int, Any] = {}
    dispatcher = ThreadedTaskDispatcher()
    listeners = [
        Listener(application, sockets, dispatcher=dispatcher, adj=adjustments, sockinfo=address)
        for address in adjustments.listen
    ]
    dispatcher.set_thread_count(_THREADS)
    return listeners[0]


def _allow_open_files() -> int:
    """Raise the limit on open files, which macOS starts at 256. Returns how many may be open."""
    if sys.platform == "win32":
        return _WANTED_FILES
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed = _WANTED_FILES if hard == resource.RLIM_INFINITY else min(hard, _WANTED_FILES)
    if soft != resource.RLIM_INFINITY and soft < allowed:
        try:
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
        except (OSError, ValueError):
            return soft
    return allowed
