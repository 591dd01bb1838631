"""Trying the plausible readings of a source, and keeping the most consistent."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import get_args

from ...errors import SsaError
from ...series.reading import Reading
from ...series.source import TooLargeError
from ...series.timestep import step_of
from ...text.dates import Stamp
from ...text.kinds.reading import doubts as kinds
from ...text.notices import Notice
from ..options import DateOrder, Layout, ReadOptions, Separator
from .findings import DECISIVE, SLIGHT, first_few
from .trials import Attempt, Change, Trials

_MOST_OFFERED = 3
_FEWEST_POINTS = 8  # of a reading that overrules the first


def best_reading(trials: Trials, options: ReadOptions) -> Reading:
    """The first guess if it is sound; else the best of its rivals, with the rest on offer."""
    try:
        first = trials.whole(options)
    except TooLargeError:
        raise
    except SsaError:
        rivals = _rivals(trials, options, None)
        sound = [change for change, rival in rivals.items() if _can_rescue(rival)]
        if not sound:
            raise
        return _overruled(sound[0], rivals)
    if not first.suspect and not any(notice.doubt for notice in first.notices):
        return Reading(first.frame, tuple(first.notices), units=first.units)
    rivals = _rivals(trials, options, first)
    better = [change for change, rival in rivals.items() if _beats(change, rival, first)]
    if better:
        return _overruled(better[0], rivals)
    doubts = [finding.notice for finding in first.findings if first.suspect]
    return Reading(first.frame, (*first.notices, *doubts, *_offers(rivals)), units=first.units)


def _changes(trials: Trials, options: ReadOptions, first: Attempt | None) -> Iterator[Change]:
    """Single changes to what the user left open; only to the options in doubt, if that is all."""
    doubted = {notice.kind.option for notice in first.notices if notice.doubt} if first else set()
    anything = first is None or first.suspect
    changes: list[Change] = [("separator", name) for name in get_args(Separator)]
    changes += [("layout", name) for name in get_args(Layout)]
    changes += [("decimal", "point"), ("decimal", "comma")]
    if "date_order" in doubted:
        changes += [("date_order", order) for order in get_args(DateOrder)]
    if anything or doubted & {"header", "sheet"}:
        changes += trials.suggested(options)
    for option, value in changes:
        if getattr(options, option) is None and (anything or option in doubted):
            yield option, value


def _rivals(trials: Trials, options: ReadOptions, first: Attempt | None) -> dict[Change, Attempt]:
    """The few distinct readings that do best on a sample, read in full; the best comes first."""
    changes = list(_changes(trials, options, first)) if trials.has_cells(options) else []
    if not changes:
        return {}
    own = _tried(trials.sample, options)
    seen = [own.frame] if own else []
    sampled: dict[Change, Attempt] = {}
    for option, value in changes:
        attempt = _tried(trials.sample, replace(options, **{option: value}))
        if attempt and not any(attempt.frame.equals(frame) for frame in seen):
            seen.append(attempt.frame)
            # Only dated series can overrule a refusal, so no others are read in full.
            if _is_plausible(attempt, own) and (first or attempt.dated):
                sampled[option, value] = attempt
    rivals = {}
    for option, value in sorted(sampled, key=lambda c: _rank(sampled[c]))[:_MOST_OFFERED]:
        attempt = _tried(trials.whole, replace(options, **{option: value}))
        if attempt and not (first and attempt.frame.equals(first.frame)):
            rivals[option, value] = attempt
    return dict(sorted(rivals.items(), key=lambda item: _rank(item[1])))


def _tried(read: Callable[[ReadOptions], Attempt], options: ReadOptions) -> Attempt | None:
    try:
        return read(options)
    except SsaError:
        return None


def _rank(attempt: Attempt) -> tuple[bool, int]:
    return not attempt.dated, attempt.weight


def _is_plausible(rival: Attempt, own: Attempt | None) -> bool:
    if own is None:
        return True
    return rival.weight <= own.weight + SLIGHT and (rival.dated or not own.dated)


def _can_rescue(rival: Attempt) -> bool:
    """A refusal gives way only to dated series that nothing much speaks against."""
    return rival.dated and len(rival.frame) >= _FEWEST_POINTS and rival.weight < DECISIVE


def _beats(change: Change, rival: Attempt, first: Attempt) -> bool:
    """Other names, another sheet or far fewer values may hide the evidence and not answer it."""
    if change == ("header", 0) or change[0] == "sheet" or not first.suspect:
        return False
    about = {finding.notice.kind.option for finding in first.findings if finding.weight > SLIGHT}
    if first.dated and change[0] == "header" and about != {"header"}:
        return False
    keeps_values = 3 * rival.frame.count().sum() >= first.frame.count().sum()
    return keeps_values and _can_rescue(rival)


def _overruled(change: Change, rivals: dict[Change, Attempt]) -> Reading:
    """A reading that was not the first guess has to be spotless, and alone, to raise no doubt."""
    best = rivals[change]
    others = {other: rival for other, rival in rivals.items() if other != change}
    doubts = [finding.notice for finding in best.findings if best.weight > SLIGHT]
    if any(rival.dated and rival.weight <= best.weight for rival in others.values()):
        doubts.append(kinds.CLOSE_READINGS())
    # What was refused or doubted as a whole is not settled by reading another part of it.
    if change[0] in kinds.UNSURE_OF:
        doubts.append(kinds.UNSURE_OF[change[0]](choice=change[1]))
    offers = _offers(others) if doubts else []
    notices = (*best.notices, kinds.FIRST_GUESS_OVERRULED(), *doubts, *offers)
    return Reading(best.frame, notices, units=best.units)


def _offers(rivals: dict[Change, Attempt]) -> list[Notice]:
    offers = []
    for (option, choice), rival in rivals.items():
        kind = kinds.OTHER_READING.get((option, choice)) or kinds.OTHER_READING[option, None]
        value = float(rival.frame.iloc[0].dropna().iloc[0])  # a frame starts with a value
        offers.append(kind(choice=choice, result=_described(rival), value=value))
    return offers


def _described(attempt: Attempt) -> Notice:
    index, names = attempt.frame.index, first_few(list(attempt.frame.columns))
    if not attempt.dated:
        return kinds.UNDATED_RESULT(count=names.total, points=len(index), names=names)
    step = step_of(index)
    first, last = Stamp(index[0], step), Stamp(index[-1], step)
    return kinds.DATED_RESULT(
        count=names.total, step=step.adjective, first=first, last=last, names=names
    )


def offered_change(notice: Notice) -> Change | None:
    """The option and value that adopt the reading which a notice offers, if it offers one."""
    if notice.kind.option and notice.kind in kinds.OTHER_READING.values():
        return notice.kind.option, dict(notice.figures)["choice"]
    return None
