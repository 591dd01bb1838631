"""Text files, whether separated by a mark or aligned with spaces."""

from ...errors import SsaError
from ...text.notices import Notice
from .decoding import decode
from .grid import Grid
from .interface import PREVIEW_LINES, Excerpt, Input
from .splitting import split

_EXCERPT_CHARACTERS = 300_000


def read(file: Input, notices: list[Notice]) -> Grid:
    text = decode(file.content, file.options.encoding, notices)
    if not text.strip():
        raise SsaError("The file is empty.")
    return split(text, file.options.separator, notices)


def excerpt(file: Input) -> Excerpt:
    text = decode(file.content, file.options.encoding, [])[:_EXCERPT_CHARACTERS]
    lines = tuple(text.split("\n")[:PREVIEW_LINES]) if text.strip() else ()
    try:
        return Excerpt(lines, split(text, file.options.separator, []))
    except SsaError:
        return Excerpt(lines)
