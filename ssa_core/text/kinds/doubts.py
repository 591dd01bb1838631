"""Notices from judging a reading by its result, and the other readings that a file allows."""

from ..notices import Kind


def _doubt(sentence: str, plural: str = "", option: str | None = None) -> Kind:
    return Kind(sentence, plural, "doubt", option)


# What speaks against a result
DATES_IN_COLUMN = _doubt(
    "No time was found, though column {column} holds what looks like dates, such as "
    "{example:quoted}. The rows are taken in order.",
    option="time",
)
DATES_IN_ROW = _doubt(
    "No time was found, though line {line} holds what looks like dates, such as "
    "{example:quoted}. Time may run along the rows.",
    option="layout",
)
COUNTS = _doubt("The values of {names} only count, as row numbers do.", option="time")
CONSTANT = _doubt("The values of {names} never change, as with a station's number.")
RESTATES_CALENDAR = _doubt(
    "The values of {names} look like dates, not measurements.", option="time"
)
NAMED_LIKE_TIMES = _doubt(
    "The series are named like times ({names}), so they may be parts of one series.",
    option="layout",
)
NAMED_LIKE_VALUES = _doubt(
    "The series are named like numbers ({names}), so a row of values may have been taken for "
    "the header.",
    option="header",
)
NAMED_LIKE_COMMENTS = _doubt(
    "The series are named like comments ({names}), so the header may be another line.",
    option="header",
)
ONE_NAME = _doubt(
    "{count:,} columns are all named {name:quoted}, so they may be parts of one series.",
    option="layout",
)
MORE_FIELDS_THAN_NAMES = _doubt(
    "The rows have more fields than the header has names, and hold whole numbers only. A decimal "
    "comma may have been taken for a separator. If so, save the file with semicolons.",
    option="separator",
)
UNNAMED = _doubt("No name was found for {names}.", option="header")
NAMES_OUT_OF_LINE = _doubt(
    "The header has names above empty columns, and none for {names}. The names may belong to "
    "other columns.",
    option="header",
)
FEW_POINTS = _doubt(
    "There are {series_count:,} series of only {count} point. Time may run along the rows.",
    "There are {series_count:,} series of only {count} points. Time may run along the rows.",
    option="layout",
)
MOSTLY_EMPTY = _doubt(
    "The {count:,} series have values at only {share:.0%} of the times. A column of values may "
    "have been taken for their names.",
    option="layout",
)
CELLS_LOST = _doubt("Cells that hold digits gave no value: {cells}. Check them in the file.")
NEWEST_CELLS_LOST = _doubt(
    "Cells at an end of the table hold digits but gave no value, so the newest values may be "
    "missing: {cells}. Check them in the file."
)
CELL = Kind("{text:quoted} on line {line}")
ZERO_AT_END = _doubt(
    "The last value of every series is zero. If it stands for a time not yet observed, end the "
    "data before it.",
    "The last {count:,} values of every series are zero. If they stand for times not yet "
    "observed, end the data before them.",
)

# The choice among readings
FIRST_GUESS_OVERRULED = Kind(
    "Several readings of the file were tried, and the most consistent is used."
)
UNSURE_OF = {
    "sheet": _doubt(
        "The sheet {choice:quoted} is read, as the first gave no series. Check that it is the "
        "one you want.",
        option="sheet",
    ),
    "header": _doubt(
        "The header was hard to find. Check the series' names and first values against the file.",
        option="header",
    ),
    "time": _doubt(
        "The time was hard to find, and is taken from {choice:quoted}. Check the dates against "
        "the file.",
        option="time",
    ),
}
CLOSE_READINGS = _doubt("Another reading of the file is about as consistent as this one.")

# What a reading gives
DATED_RESULT = Kind("{count:,} {step} series, {first} to {last} ({names})")
UNDATED_RESULT = Kind("{count:,} undated series of {points:,} points ({names})")

_OTHER_READINGS = {
    ("separator", "comma"): "Split at commas, the file gives {result}.",
    ("separator", "semicolon"): "Split at semicolons, the file gives {result}.",
    ("separator", "tab"): "Split at tabs, the file gives {result}.",
    ("separator", "bar"): "Split at bars, the file gives {result}.",
    ("separator", "space"): "Split at spaces, the file gives {result}.",
    ("separator", "none"): "As one column, the file gives {result}.",
    ("header", 0): "With no header, the file gives {result}.",
    ("header", None): "With the names on line {choice}, the file gives {result}.",
    ("decimal", "point"): "With a decimal point, the file gives {result}, from {value:g}.",
    ("decimal", "comma"): "With a decimal comma, the file gives {result}, from {value:g}.",
    ("time", None): "With the time in {choice:quoted}, the file gives {result}.",
    ("date_order", "dmy"): "With the day first, the file gives {result}.",
    ("date_order", "mdy"): "With the month first, the file gives {result}.",
    ("date_order", "ymd"): "With the year first, the file gives {result}.",
    ("layout", "wide"): "With one column for each series, the file gives {result}.",
    ("layout", "long"): "With a column that names the series, the file gives {result}.",
    ("layout", "calendar"): "As a calendar table, the file gives {result}.",
    ("layout", None): "With the layout {choice:quoted}, the file gives {result}.",
    ("sheet", None): "The sheet {choice:quoted} gives {result}.",
}
# By option and choice; None stands for any other choice.
OTHER_READING: dict[tuple[str, object], Kind] = {
    key: Kind(sentence, option=key[0]) for key, sentence in _OTHER_READINGS.items()
}
