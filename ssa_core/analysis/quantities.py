"""What kind of quantity a series is, which decides whether sums and ratios of it mean anything.

The unit tells. Without one, a temperature is still known by its name.
"""

import re

from ..reading.unit_names import unit_in_name
from ..reading.words import words

_FACTOR = r"(?:[\d.,]+ )?"  # as in GHCN's "0.1 °C"
_DEGREES = r"[°º].*|℃|℉|deg.*|graus?.*|[cf]|celsius|fahrenheit"
_KELVIN = r"k|kelvin|(?:[°º]|deg(?:rees?)?|graus?)[ _]?k(?:elvin)?"
_PRESSURE = r"[hkm]?pa|mb|m?bar|mmhg|inhg|atm|psi"
_SPEED = r"m/s|m s-1|km/h|[km]ph|knots?"
_CONCENTRATION = r"[%‰].*|percent|pp[mbt]v?|ntu|psu|.*/ ?(?:m\^?[3³]|[dm]?l|kg|mol)"
_PRICE = (
    r".*(?:[$€£]|usd|eur|brl|gbp|cents)(?: ?/ ?| per )(?:[kmg]wh|\w+watt[ -]?hour|t|bbl|\w*btu)"
)
_LEVEL = "|".join([_DEGREES, _KELVIN, _PRESSURE, _SPEED, _CONCENTRATION, _PRICE, "dba?"])

_TIME = r"(?:s|sec|min|h|hr|hour|hora|d|day|dia|month|m[eê]s|yr|year|ano)"
_PER_TIME = rf".*(?:/ ?| per | por ){_TIME}|.*[ .·]{_TIME}(?:\^?-1|⁻¹)"
_POWER = r"[kmgt]?w[ -]?(?:m[eé]d\w*|avg)?|w ?/ ?m\^?[2²]|w m-2|.*watts"
_RATE = rf"{_PER_TIME}|{_POWER}|cfs|cumecs"

_QUALIFIER = r"max|min|med|media|mean|avg|ave|obs|air|water|dew"
_TEMPERATURE_WORD = (
    rf"\w*temperatur\w*|(?:{_QUALIFIER})?temp(?:{_QUALIFIER})?|t(?:as)?(?:{_QUALIFIER})"
    r"|sst|dewp(?:oint)?|celsius|fahrenheit"
)
# A bare T only with these after it, as in "T (max)" or "t2m". "T1" may be a turbine.
_AFTER_T = rf"{_QUALIFIER}|ar|in|out|m"
_CELSIUS_OR_FAHRENHEIT = re.compile(r"[°º]\s?([CF])\b")


def degree_scale(name: str, unit: str) -> str:
    """The C of °C or the F of °F, where that is written; otherwise ""."""
    found = _CELSIUS_OR_FAHRENHEIT.search(unit or name)
    return found[1] if found else ""


def has_arbitrary_zero(name: str, unit: str) -> bool:
    """Whether ratios of its values mean nothing, as in degrees other than kelvins."""
    unit = unit or unit_in_name(name)
    if not unit:
        return _is_temperature(name)
    return _is_unit_of(_DEGREES, unit) and not _is_unit_of(_KELVIN, unit)


def is_level(name: str, unit: str) -> bool:
    """Whether it adds up neither over time nor with other series, as a pressure does not."""
    unit = unit or unit_in_name(name)
    return _is_unit_of(_LEVEL, unit) if unit else _is_temperature(name)


def is_rate(unit: str) -> bool:
    """Whether it has a mean over time but no total, as a flow has."""
    return _is_unit_of(_RATE, unit)


def is_named_total(name: str) -> bool:
    """As "Total renewables" and "all fuels" are."""
    return not {"total", "all", "todos", "todas"}.isdisjoint(words(name))


def _is_unit_of(kind: str, unit: str) -> bool:
    return bool(re.fullmatch(rf"{_FACTOR}(?:{kind})", unit, re.IGNORECASE))


def _is_temperature(name: str) -> bool:
    parts = words(name)
    if degree_scale(name, "") or any(re.fullmatch(_TEMPERATURE_WORD, part) for part in parts):
        return True
    if parts[:1] != ["t"] or re.fullmatch(r"t\d+", name, re.IGNORECASE):
        return False
    return all(re.fullmatch(_AFTER_T, part) for part in parts[1:])
