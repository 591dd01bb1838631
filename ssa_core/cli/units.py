"""The option --unit."""

from collections.abc import Iterable, Sequence

from ..errors import SsaError
from ..text.kinds.reading.tables import UNIT, UNITS_IN_USE
from ..text.notices import Notice
from ..text.shortlist import Shortlist
from ..text.translation import listed, tr


def typed_units(given: Sequence[str], series: Iterable[str]) -> tuple[tuple[str, str], ...]:
    """By series. NAME=UNIT overrules a bare UNIT, which is for all of them."""
    names = list(dict.fromkeys(series))
    for_all, for_one = {}, {}
    for text in given:
        name, equals, unit = text.rpartition("=")
        if not equals:
            for_all = dict.fromkeys(names, unit)
        elif name in names:
            for_one[name] = unit
        else:
            known = listed(names, 15, "quoted")
            raise SsaError(
                tr(
                    "--unit names {name:quoted}, but the series are {known}.",
                    name=name,
                    known=known,
                )
            )
    return tuple((for_all | for_one).items())


def unit_notices(units: Iterable[tuple[str, str]]) -> list[Notice]:
    """For a wide table, which has no column to say them in."""
    entries = tuple(UNIT(column=name, unit=unit) for name, unit in units if unit)
    return [UNITS_IN_USE(units=Shortlist(entries[:8], len(entries)))] if entries else []
