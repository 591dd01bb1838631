"""The Portuguese and English words by which headers are recognised."""

import re
import unicodedata

_MONTH_NAMES = (
    "january janeiro enero ene",
    "february fevereiro febrero fev",
    "march marco marzo",
    "april abril abr",
    "may maio mayo mai",
    "june junho junio",
    "july julho julio",
    "august agosto ago",
    "september setembro septiembre sept set",
    "october outubro octubre out",
    "november novembro noviembre",
    "december dezembro diciembre dez dic",
)
MONTH_NUMBERS = {
    name: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in (*names.split(), names[:3])
}
# Three months by their initials, in English or Portuguese and in Spanish, and the middle one.
SEASON_NUMBERS = {
    initials[at : at + 3]: at + 1
    for initials in ("djfmamjjasondj", "defmamjjasonde")
    for at in range(12)
}

_PARTS = {
    "year": "year years yr yyyy yy ano anos jahr annee",
    "month": "month mo mon mm mes monat mois",
    "quarter": "quarter qtr trimestre",
    "week": "week wk semana epiweek isoweek",
    "day": "day dy dd dia jour",
    "day of year": "doy dayofyear yday julian",
    "hour": "hour hr hh hora horario",
    "minute": "minute minutes mi mn minuto",
    "second": "second ss segundo",
}
_PART_OF = {word: part for part, names in _PARTS.items() for word in names.split()}
_QUALIFIERS = {"utc", "gmt", "local", "de", "do", "of", "ref", "referencia", "num", "medicao"}
_TIME = {
    "date", "dates", "data", "datas", "fecha", "datum", "dat", "dt", "din", "ds",
    "time", "tempo", "timestamp", "datetime", "datahora", "instante", "epoch", "serial",
    "period", "periodo", "week", "semana", "anomes", "yyyymm", "yyyymmdd", "yyyymmddhh",
}  # fmt: skip
_COUNTER = {
    "", "t", "n", "i", "no", "id", "idx", "index", "indice", "row", "linha", "obs", "step",
    "unnamed", "rownames", "record",
}  # fmt: skip
_IDENTIFIER = {
    "id", "cod", "codigo", "code", "station", "estacao", "posto", "site", "stn", "gauge", "wmo",
    "staid", "souid", "lat", "latitude", "lon", "long", "longitude", "altitude", "elevation", "elev",
}  # fmt: skip
_FLAG = {"flag", "flags", "status", "qc", "qa", "qn", "quality", "qualidade", "consistencia"}
_STATISTICS = {"average", "avg", "mean", "total", "media"}
_SERIES_NAME = {"subsistema", "subsystem", "submercado", "bacia", "reservatorio", "ree", "usina"}
# Words of a sentence, which name no column.
PROSE = {"the", "of", "from", "for", "and", "in", "at", "by", "is", "are", "de", "da", "em"}


def fold(text: str) -> str:
    """Lower case without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(name: str) -> list[str]:
    """The folded words of a header, with camelCase taken apart."""
    return re.findall(r"[a-z]+", fold(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name)))


def month_number(cell: str) -> int | None:
    """From 1 to 12, if the cell is a month's name, alone or as in "Jan Average"."""
    name, _, statistic = fold(cell.strip(" .")).partition(" ")
    return MONTH_NUMBERS.get(name) if not statistic or statistic in _STATISTICS else None


def has_english_months(text: str) -> bool:
    """Spanish shares "May", and German "Apr" and "Aug", but only English has both."""
    found = {word[:3] for word in words(text)}
    return "may" in found and bool(found & {"apr", "aug", "dec"})


def season_number(cell: str) -> int | None:
    """The middle month, if the cell is a label such as DJF."""
    return SEASON_NUMBERS.get(cell.strip().lower())


def time_part(name: str) -> str | None:
    """Which part of a time, such as "year", the header names, if it names nothing else."""
    meant = [word for word in words(re.sub(r"\(.*?\)", "", name)) if word not in _QUALIFIERS]
    return _PART_OF.get("dayofyear" if meant == ["day", "year"] else "".join(meant))


def names_time(name: str) -> bool:
    found = set(words(name))
    return bool(found & _TIME) or (bool(found) and found - {"decimal"} <= {*_PART_OF, *_QUALIFIERS})


def names_counter(name: str) -> bool:
    return "".join(words(name)) in _COUNTER


def names_identifier(name: str) -> bool:
    return bool(set(words(name)) & _IDENTIFIER)


def names_flag(name: str) -> bool:
    of_element = re.fullmatch("Q_[A-Z]{2}", name)  # ECA&D's Q_TG
    return bool(set(words(name)) & _FLAG or of_element)


def names_series(name: str) -> bool:
    """Whether the column's text says which series a row belongs to, even if it never changes."""
    return bool(set(words(name)) & _SERIES_NAME)


def names_temperature(name: str) -> bool:
    return any(word.startswith("temp") and word != "tempo" for word in words(name)) or name == "T"
