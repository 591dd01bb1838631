"""Standard input, decoded as the reader decodes a file, but a line at a time as it arrives."""

import codecs
import sys
from collections.abc import Iterable, Iterator
from itertools import chain

from ..errors import SsaError
from ..reading.formats.decoding import decode, wide_encoding
from ..text.system import system_reason
from ..text.translation import tr
from .streams import is_open


def input_lines(encoding: str | None) -> Iterator[str]:
    """Each line without its end. None waits for the next."""
    if not is_open(sys.stdin):
        raise SsaError(tr("Standard input is closed. Pipe the values in, one line for each time."))
    binary = getattr(sys.stdin, "buffer", None)
    lines = _decoded(iter(binary.read1, b""), encoding) if binary else _split(sys.stdin)
    try:
        for line in lines:
            yield line.replace("\ufeff", "").rstrip("\x1a")
    except OSError as error:
        raise SsaError(
            tr("Cannot read standard input: {reason}.", reason=system_reason(error))
        ) from None


def _decoded(chunks: Iterator[bytes], encoding: str | None) -> Iterator[str]:
    if encoding:
        _check_known(encoding)
    head = _head(chunks)
    chunks = chain([head], chunks)
    encoding = encoding or wide_encoding(head)
    if encoding is None:
        # The first accent may come at any time, so each line is judged by itself. Latin-1
        # carries the bytes unchanged through the splitting.
        for line in _split(codecs.iterdecode(chunks, "latin-1")):
            yield decode(line.encode("latin-1"), None, [])
        return
    errors = "stray" if encoding.startswith("utf-8") else "replace"
    try:
        yield from _split(codecs.iterdecode(chunks, encoding, errors))
    except UnicodeError:
        raise SsaError(
            tr("The text is not valid {encoding}. Set the encoding.", encoding=encoding)
        ) from None


def _check_known(encoding: str) -> None:
    try:
        "text".encode(encoding)
    except (LookupError, ValueError):
        raise SsaError(
            tr(
                "--encoding is {encoding!r}, which is unknown. Try utf-8 or cp1252.",
                encoding=encoding,
            )
        ) from None


def _head(chunks: Iterator[bytes]) -> bytes:
    """Enough to tell the encoding by: the first line, and all of its end if that is UTF-16."""
    head = b""
    for chunk in chunks:
        head += chunk
        halfway = b"\0" in head and len(head) % 2
        if (b"\n" in head or b"\r" in head) and not halfway:
            break
    return head


def _split(texts: Iterable[str]) -> Iterator[str]:
    """Lines end with LF, CR, CR LF or CR CR LF. One is given at the first character of its end."""
    line, returns = "", 0
    for character in chain.from_iterable(texts):
        if character == "\0":
            continue
        if character == "\r":
            if not returns:
                yield line
            line, returns = "", returns + 1
            continue
        if character == "\n" and returns:
            yield from [""] * (returns - 2)
        elif character == "\n":
            yield line
            line = ""
        else:
            yield from [""] * (returns - 1)
            line += character
        returns = 0
    yield from [""] * (returns - 1)
    if line.rstrip("\x1a"):
        yield line
