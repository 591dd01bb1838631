"""The unit in a series' name. Only known units count, since a wrong one is worse than none."""

import re

from .words import fold, words

# Case tells a unit from a code: Pa is the pascal, and PA a state.
_SYMBOL = (
    r"[mcdhkµμn]m|[hkM]?Pa|m?bar|m[bB]|mmHg|inHg|atm|psi|[kMGT]W(?:h|p)?|Wh|[kM]V(?:Ar?)?|[kKMGTP][Jj]"
    r"|[kmµμun]g|[kM]t|[mµμ]?mol|m[lL]|[mµμu]S|k?Hz|mV|mA|ha|ft|lbs?|gal|bbl|cfs|mph|kph|knots?"
    r"|pp[mbt]v?|dBA?|NTU|PSU|psu|rpm|inches|met(?:er|re|ro)s|ton(?:ne|elada)?s|[°º] ?[CFK]|℃|℉|[°%‰]"
    r"|(?:MM)?(?:Btu|BTU)|[kM]?toe|[BMT]cf|barrels|(?:sq\.?|square) (?:km|mi|m|ft)|cents"
    r"|USD|EUR|BRL|GBP|(?:R|US)?\$|€|£"
    r"|(?i:[kmgt]wh|(?:kilo|mega|giga|tera)watt(?:s|[ -]?hours?)"
    r"|[mg]w[ -]?(?:m[eé]d(?:ios?)?|m[eê]s)|hpa|mbar|celsius|fahrenheit|kelvin"
    r"|deg(?:rees?)?[ _]?[cfk]|% ?(?:da )?mlt|% med\.?|percent)"
)
# These are units only beside another, or raised to a power.
_PART = r"[mgtlLshdWJKVAN]|sec|min|hr|hour|day|dia|month|m[eê]s|yr|year|ano"
_POWER = r"(?:[²³]|\^?-?[23]|\^?-1|⁻[¹²³])"
_FACTOR = rf"(?:{_SYMBOL}|{_PART}){_POWER}?"
_LEADING = rf"(?:(?:{_SYMBOL}){_POWER}?|m(?:[²³]|\^?[23]))"
_COMPOUND = (
    rf"(?:{_LEADING}|[mgtlLWJK])(?:(?: ?/ ?| per ){_FACTOR}|[ .·](?:{_SYMBOL}|{_PART}){_POWER})+"
)
_SCALE = r"(?:10(?:\^\d+|[³⁶⁹])|(?i:thousands?|(?:m|b|tr|quadr)illions?|mil)) "
_UNIT = re.compile(rf"(?:{_SCALE})?(?:{_LEADING}|{_COMPOUND})")

_TEMPERATURE = r"temp\w*|t|tm(?:ax|in|ed|ean)|tavg|sst|dew\w*"
# A letter or a common word is a unit only of its own quantity: "Power (W)", but not "Wind (W)".
_OF_QUANTITY = {
    "C": ("°C", _TEMPERATURE),
    "F": ("°F", _TEMPERATURE),
    "K": ("K", _TEMPERATURE),
    "W": ("W", r"power|potencia|load|carga"),
    "V": ("V", r"voltage|tensao"),
    "A": ("A", r"current|corrente"),
    "in": ("in", r"rain\w*|precip\w*|snow\w*"),
    "m": ("m", r"level|nivel|cota|stage|height|altura|depth|profundidade|elevation|head|tide|hs"),
}
# As they are written in names that have only letters, digits and underscores.
_SPELLED_OUT = {
    "mwmed": "MWmed", "gwmed": "GWmed", "mwmes": "MWmês", "percentualmlt": "%MLT",
    "percentual": "%", "percent": "%", "pct": "%", "degc": "°C", "degf": "°F", "celsius": "°C",
    "kw": "kW", "mw": "MW", "gw": "GW", "kwh": "kWh", "mwh": "MWh", "gwh": "GWh", "twh": "TWh",
    "m3s": "m³/s", "m3_s": "m³/s", "hm3": "hm³", "m_s": "m/s", "kmh": "km/h", "km_h": "km/h",
    "mm_day": "mm/day", "mm_h": "mm/h", "w_m2": "W/m²", "wm2": "W/m²", "ug_m3": "µg/m³",
    "hpa": "hPa", "kpa": "kPa",
}  # fmt: skip
_SUFFIX = re.compile(rf"(?:(.*?)[_ ])??({'|'.join(_SPELLED_OUT)})", re.IGNORECASE)
_BRACKETED = re.compile(r"(.*?)(?:\(([^()]*)(?: \(gr\))?\)|\[([^\[\]]*)\])")
_LAST_WORD = re.compile(r"(?:(.*)[_ ])?([^_ ]+)")
_IN_WORDS = re.compile(r"(.*?) ((?:thousand |million |cents per )?(?:kilo|mega|giga)watthours?)")
_AFTERWORD = re.compile(r"(?: \(\d+\)|[ _](?:max|min|mean|avg))+$", re.IGNORECASE)
# The values are no longer in the unit that the name ends with.
_TRANSFORMED = re.compile(
    r"ln|log\d*|sqrt|z ?score|normali[sz]\w+|standardi[sz]\w+|scaled|variance|var|tenths|x ?10+"
    r"|thousands?|millions?|billions?|mil|milhoes"
)
# What follows is a level, or the lower half of a ratio: "850 hPa", "price_eur_mwh".
_NOT_THE_UNIT = re.compile(r"(?:.*[\W_])?(?:[\d.,]+|per|por|rs|usd|eur|brl|gbp|[kmu]?g|t|m|w)|.*/")
_PRICE = re.compile(r"price|preco|cost|custo|tariff|tarifa|pld|cmo")
_LONGEST_NAME = 200


def known_unit(text: str, quantity: str = "") -> str:
    """`text` if it is a unit, of a series called `quantity`; otherwise ""."""
    text = text.strip()
    if text in _OF_QUANTITY:
        unit, quantities = _OF_QUANTITY[text]
        return unit if any(re.fullmatch(quantities, word) for word in words(quantity)) else ""
    return text if len(text) < 30 and _UNIT.fullmatch(text) else ""


def unit_in_name(name: str) -> str:
    """As in "ENA (MWmed)", "T [°C]", "Flow m³/s" or "ena_bruta_mwmed"; otherwise ""."""
    if len(name) > _LONGEST_NAME:
        return ""
    name = _AFTERWORD.sub("", name.strip())
    if bracketed := _BRACKETED.fullmatch(name):
        quantity = bracketed[1]
        unit = known_unit(bracketed[2] or bracketed[3] or "", quantity)
    else:
        quantity, unit = _unit_at_end(name)
    return "" if _has_word(_TRANSFORMED, quantity) else unit


def _unit_at_end(name: str) -> tuple[str, str]:
    """The quantity and the unit of a name without brackets."""
    if known_unit(name):
        return "", name
    if worded := _IN_WORDS.fullmatch(name):
        return worded[1], worded[2]
    if suffix := _SUFFIX.fullmatch(name):
        quantity, unit = suffix[1] or "", _SPELLED_OUT[fold(suffix[2])]
    elif last := _LAST_WORD.fullmatch(name):
        quantity = last[1] or ""
        letter = last[2].upper() if last[2] in ("c", "f") else last[2]
        unit = known_unit(letter, quantity)
    else:
        return name, ""
    is_ratio = _has_word(_PRICE, quantity) and not re.search(r"USD|EUR|BRL|GBP|[$€£%]", unit)
    follows_unit = known_unit(re.split("[_ ]", quantity)[-1])
    if is_ratio or follows_unit or (_NOT_THE_UNIT.fullmatch(fold(quantity)) and len(quantity) > 1):
        return quantity, ""
    return quantity, unit


def _has_word(pattern: re.Pattern[str], text: str) -> bool:
    return any(map(pattern.fullmatch, re.findall(r"[^\W_]+", fold(text))))
