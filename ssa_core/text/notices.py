"""Whatever the engine has to tell beside its numbers: an assumption, a doubt, a guard that acted.

A notice holds figures and no words. Its sentence is made where it is shown, by `worded`.
The kinds, each with its whole sentence, are in `kinds/`.
"""

import warnings
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from ..errors import SsaWarning
from .translation import in_english, tr, tr_n, wording

# A note says what was done. A doubt is a guess that needs checking. A warning puts a result in question.
Severity = Literal["note", "doubt", "warning"]


@dataclass(frozen=True)
class Kind:
    """A sentence whose fields are a notice's figures, or `{series}`, formatted as by `tr`.

    `plural` is the sentence for any `count` but 1. `option` is the setting that changes the matter.
    """

    sentence: str
    plural: str = ""
    severity: Severity = "note"
    option: str | None = None

    def __call__(self, series: str | None = None, **figures: Hashable) -> "Notice":
        return Notice(self, self.severity, series, tuple(figures.items()))


@dataclass(frozen=True)
class Notice:
    """`series` is None where it is about all of them, or there is only one."""

    kind: Kind
    severity: Severity
    series: str | None = None
    figures: tuple[tuple[str, Hashable], ...] = ()
    files: tuple[str, ...] = ()  # those that it is about, if not all
    origins: tuple[int, int] | None = None  # at how many of a backtest's origins it arose, of all

    @property
    def doubt(self) -> bool:
        return self.severity == "doubt"

    def doubted(self, doubt: bool = True) -> "Notice":
        return replace(self, severity="doubt") if doubt else self

    def __str__(self) -> str:
        return str(worded(self))


@wording
def worded(notice: Notice, name_series: bool = True) -> str:
    """The notice's sentence. Without `name_series` it is for a place that shows that series alone."""
    kind, figures = notice.kind, dict[str, Any](notice.figures, series=notice.series)
    text = (
        tr_n(kind.sentence, kind.plural, **figures) if kind.plural else tr(kind.sentence, **figures)
    )
    if notice.origins:
        arose, origins = notice.origins
        text = tr(
            "{text} (At {arose} of {origins} origins.)", text=text, arose=arose, origins=origins
        )
    if name_series and notice.series is not None and "{series" not in kind.sentence:
        text = f"{notice.series}: {text}"
    if notice.files:
        text = f"{', '.join(notice.files)}: {text}"
    return text


def sentences(notices: Iterable[Notice]) -> list[str]:
    """Each sentence once."""
    return list(dict.fromkeys(map(worded, notices)))


def english_sentences(notices: Iterable[Notice]) -> list[str]:
    """As `sentences`, in the plain strings that the library hands out."""
    return [in_english(sentence) for sentence in sentences(notices)]


def sentences_about(series: str, notices: Iterable[Notice]) -> list[str]:
    """For a place that shows one series: what is about it, or about all."""
    own = (notice for notice in notices if notice.series in (None, series))
    return list(dict.fromkeys(worded(notice, name_series=False) for notice in own))


def warnings_about(series: str, notices: Iterable[Notice]) -> list[str]:
    """As `sentences_about`, of the warnings and the doubts."""
    return sentences_about(series, (notice for notice in notices if notice.severity != "note"))


def notes_about(series: str, notices: Iterable[Notice]) -> list[str]:
    """As `sentences_about`, of the plain notes."""
    return sentences_about(series, (notice for notice in notices if notice.severity == "note"))


def warn(notices: Iterable[Notice]) -> None:
    """Tell whoever called the public function that calls this."""
    for sentence in sentences(notices):
        warnings.warn(str(sentence), SsaWarning, stacklevel=3)
