"""What Plotly needs to write numbers and dates in the language being spoken. English is its own."""

from string import Formatter
from typing import Any

from ssa_core.series.timestep import Step
from ssa_core.text.dates import DAY, MINUTE
from ssa_core.text.language import ENGLISH, spoken

_DIRECTIVES = {"year": "%Y", "month": "%m", "name": "%b", "day": "%d"}


def plotly_locale() -> dict[str, Any] | None:
    """The module for `Plotly.register`. A chart follows it if its config's `locale` is the name."""
    language = spoken()
    if language is ENGLISH:
        return None
    from babel.dates import get_day_names, get_month_names

    locale = language.tag.replace("-", "_")
    from_sunday = (6, 0, 1, 2, 3, 4, 5)
    days, short_days = get_day_names(locale=locale), get_day_names("abbreviated", locale=locale)
    months = get_month_names(locale=locale)
    day = _directives(language.day)
    formats = {
        "days": [days[number] for number in from_sunday],
        "shortDays": [short_days[number].rstrip(".") for number in from_sunday],
        "months": [months[number] for number in range(1, 13)],
        "shortMonths": list(language.months),
        "date": day,
        "dateTime": f"{day} %X",
        "month": _directives(language.month),
        "dayMonth": day.replace("%Y", "").strip("/-. "),
        "dayMonthYear": day,
        "decimal": language.decimal,
        "thousands": language.thousands,
    }
    return {"moduleType": "locale", "name": language.tag, "dictionary": {}, "format": formats}


def separators() -> dict[str, str]:
    """For a figure's layout."""
    language = spoken()
    return {} if language is ENGLISH else {"separators": language.decimal + language.thousands}


def hover_format(step: Step) -> dict[str, str]:
    """For an axis of dates: a time to the precision of the step, as messages write it."""
    language = spoken()
    if language is ENGLISH or not step.dated:
        return {}
    if step.months:
        return {"hoverformat": _directives(language.month) if step.months % 12 else "%Y"}
    day = _directives(language.day)
    if step.seconds % DAY == 0:
        return {"hoverformat": day}
    if step.seconds % MINUTE == 0:
        return {"hoverformat": f"{day} %H:%M"}
    return {"hoverformat": f"{day} %H:%M:%S" if step.seconds % 1 == 0 else f"{day} %H:%M:%S.%L"}


def _directives(form: str) -> str:
    """Such as "%b/%Y" for "{name}/{year:04d}"."""
    pieces = Formatter().parse(form)
    return "".join(words + _DIRECTIVES.get(field or "", "") for words, field, _, _ in pieces)
