"""The end of the report: where the data came from, how they were read, and the settings."""

import textwrap
from collections.abc import Sequence
from itertools import takewhile

from ssa_core.text.notices import worded
from ssa_core.text.translation import tr

from . import settings
from .blocks import Blocks, Subject

_CREDIT_LENGTH = 400


def source_and_settings(subject: Subject) -> Blocks:
    analysis = subject.analysis
    yield "files", analysis.source.files
    yield "footnotes", _credit(analysis.preview(0).lines)
    if notices := analysis.record.notices:
        assumed = [
            tr("Check: {text}", text=worded(note)) if note.doubt else worded(note)
            for note in notices
        ]
        yield "together", [("heading", tr("How the data were read")), ("small list", assumed)]
    yield "together", [("heading", tr("Settings")), ("facts", settings.in_words(analysis))]


def _credit(lines: Sequence[str]) -> list[str]:
    """The start of the comment that opens a file, without its rules."""
    comments = takewhile(lambda line: line.startswith("#"), lines)
    words = " ".join(line.strip("#-=*_ \t") for line in comments).split()
    if not words:
        return []
    return [
        tr("The file says:"),
        textwrap.shorten(" ".join(words), _CREDIT_LENGTH, placeholder=" …"),
    ]
