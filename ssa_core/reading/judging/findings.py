"""Evidence against a reading, and its weight."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...text.notices import Notice
from ...text.shortlist import Shortlist

# Weights add up. A sound file may show a slight or a strong sign, but seldom several.
SLIGHT, STRONG, DECISIVE = 3, 6, 10


@dataclass(frozen=True)
class Finding:
    notice: Notice
    weight: int


def weight_of(findings: Iterable[Finding]) -> int:
    return sum(finding.weight for finding in findings)


def first_few(names: Sequence[str]) -> Shortlist:
    return Shortlist(tuple(names[:3]), len(names))
