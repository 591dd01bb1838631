"""Standard output and error, which may be absent, closed early or on a full disk."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from ..errors import SsaError
from ..text.system import system_reason
from ..text.translation import tr


class ReaderGone(SsaError):
    """The program that reads standard output, such as `head`, has closed it."""


class _Guarded:
    """A stream in UTF-8, whatever the code page, that keeps its first failure."""

    def __init__(self, stream: TextIO) -> None:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
            if isinstance(stream.buffer, io.FileIO):
                # Unbuffered, Python drops the rest of a write that a filling disk cuts short.
                stream = open(  # noqa: SIM115
                    stream.fileno(), "w", 1, "utf-8", "backslashreplace", closefd=False
                )
        self._stream = stream
        self.failure: OSError | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except OSError as error:
            self._fail(error)
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._fail(error)

    def _fail(self, error: OSError) -> None:
        """What is left in the buffer goes nowhere, or Python would fail on it again at exit."""
        self.failure = self.failure or error
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())


class _Output(_Guarded):
    """A failure of standard output ends the command."""

    def _fail(self, error: OSError) -> None:
        if self.failure:
            return
        super()._fail(error)
        kind = ReaderGone if _is_closed_pipe(error) else SsaError
        raise kind(tr("Cannot write to standard output: {reason}.", reason=system_reason(error)))


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
    return on_windows or isinstance(error, BrokenPipeError)


def is_open(stream: TextIO | None) -> bool:
    return stream is not None and not stream.closed


def descriptor(stream: TextIO) -> int:
    """Its file descriptor, or -1 if it has none."""
    try:
        return stream.fileno()
    except (AttributeError, OSError, ValueError):
        return -1


@contextmanager
def guarded_output() -> Iterator[None]:
    """Inside the block, and in the flush that ends it, failing to print is an `SsaError`."""
    output: Any = _Output(sys.stdout) if is_open(sys.stdout) else None
    with redirect_stdout(output):
        try:
            yield
        finally:
            if output:
                output.flush()


@contextmanager
def guarded_notes() -> Iterator[None]:
    """The work goes on without standard error. Notes that were lost, as on a full disk, are an
    `SsaError` at the end; those that nobody was listening to are not."""
    _occupy_closed_descriptors()
    with open(os.devnull, "w") as nowhere:
        notes: Any = _Guarded(sys.stderr if is_open(sys.stderr) else nowhere)
        with redirect_stderr(notes):
            try:
                yield
            finally:
                notes.flush()
    failure = notes.failure
    if failure and not _is_closed_pipe(failure) and failure.errno != errno.EBADF:
        raise SsaError(
            tr("Cannot write to standard error: {reason}.", reason=system_reason(failure))
        )


def _occupy_closed_descriptors() -> None:
    """Or the next file opened would be given the number of a standard stream, and its text."""
    spare = os.open(os.devnull, os.O_RDWR)
    while spare <= 2:
        os.set_inheritable(spare, True)
        spare = os.open(os.devnull, os.O_RDWR)
    os.close(spare)


def tell(line: str) -> None:
    print(line, file=sys.stderr)


def tell_note(text: str) -> None:
    tell(tr("note: {text}", text=text))


def tell_warning(text: str | Warning) -> None:
    tell(tr("warning: {text}", text=text))
