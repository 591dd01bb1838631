"""Notices from judging a reading by its result, and the other readings that a file allows."""

from ...notices import Kind

# What speaks against a result
DATES_IN_COLUMN = Kind(
    "No time was found, though column {column} holds what looks like dates, such as "
    "{example:quoted}. The rows are taken in order.",
    severity="doubt",
    option="time",
)
DATES_IN_ROW = Kind(
    "No time was found, though line {line} holds what looks like dates, such as "
    "{example:quoted}. Time may run along the rows.",
    severity="doubt",
    option="layout",
)
COUNTS = Kind(
    "The values of {names} only count, as row numbers do.", severity="doubt", option="time"
)
CONSTANT = Kind("The values of {names} never change, as with a station's number.", severity="doubt")
RESTATES_CALENDAR = Kind(
    "The values of {names} look like dates, not measurements.", severity="doubt", option="time"
)
NAMED_LIKE_TIMES = Kind(
    "The series are named like times ({names}), so they may be parts of one series.",
    severity="doubt",
    option="layout",
)
NAMED_LIKE_VALUES = Kind(
    "The series are named like numbers ({names}), so a row of values may have been taken for "
    "the header.",
    severity="doubt",
    option="header",
)
NAMED_LIKE_COMMENTS = Kind(
    "The series are named like comments ({names}), so the header may be another line.",
    severity="doubt",
    option="header",
)
ONE_NAME = Kind(
    "{count:,} columns are all named {name:quoted}, so they may be parts of one series.",
    severity="doubt",
    option="layout",
)
MORE_FIELDS_THAN_NAMES = Kind(
    "The rows have more fields than the header has names, and hold whole numbers only. A decimal "
    "comma may have been taken for a separator. If so, save the file with semicolons.",
    severity="doubt",
    option="separator",
)
UNNAMED = Kind("No name was found for {names}.", severity="doubt", option="header")
NAMES_OUT_OF_LINE = Kind(
    "The header has names above empty columns, and none for {names}. The names may belong to "
    "other columns.",
    severity="doubt",
    option="header",
)
FEW_POINTS = Kind(
    "There are {series_count:,} series of only {count} point. Time may run along the rows.",
    "There are {series_count:,} series of only {count} points. Time may run along the rows.",
    severity="doubt",
    option="layout",
)
MOSTLY_EMPTY = Kind(
    "The {count:,} series have values at only {share:.0%} of the times. A column of values may "
    "have been taken for their names.",
    severity="doubt",
    option="layout",
)
CELLS_LOST = Kind(
    "Cells that hold digits gave no value: {cells}. Check them in the file.", severity="doubt"
)
NEWEST_CELLS_LOST = Kind(
    "Cells at an end of the table hold digits but gave no value, so the newest values may be "
    "missing: {cells}. Check them in the file.",
    severity="doubt",
)
CELL = Kind("{text:quoted} on line {line}")
ZERO_AT_END = Kind(
    "The last value of every series is zero. If it stands for a time not yet observed, end the "
    "data before it.",
    "The last {count:,} values of every series are zero. If they stand for times not yet "
    "observed, end the data before them.",
    severity="doubt",
)

# The choice among readings
FIRST_GUESS_OVERRULED = Kind(
    "Several readings of the file were tried, and the most consistent is used."
)
UNSURE_OF = {
    "sheet": Kind(
        "The sheet {choice:quoted} is read, as the first gave no series. Check that it is the "
        "one you want.",
        severity="doubt",
        option="sheet",
    ),
    "header": Kind(
        "The header was hard to find. Check the series' names and first values against the file.",
        severity="doubt",
        option="header",
    ),
    "time": Kind(
        "The time was hard to find, and is taken from {choice:quoted}. Check the dates against "
        "the file.",
        severity="doubt",
        option="time",
    ),
}
CLOSE_READINGS = Kind(
    "Another reading of the file is about as consistent as this one.", severity="doubt"
)

# What a reading gives
DATED_RESULT = Kind(
    "{count} {step} series, {first} to {last} ({names})",
    "{count:,} {step} series, {first} to {last} ({names})",
)
UNDATED_RESULT = Kind(
    "{count} undated series of {points:,} points ({names})",
    "{count:,} undated series of {points:,} points ({names})",
)

# By option and choice; None stands for any other choice.
OTHER_READING: dict[tuple[str, object], Kind] = {
    ("separator", "comma"): Kind("Split at commas, the file gives {result}.", option="separator"),
    ("separator", "semicolon"): Kind(
        "Split at semicolons, the file gives {result}.", option="separator"
    ),
    ("separator", "tab"): Kind("Split at tabs, the file gives {result}.", option="separator"),
    ("separator", "bar"): Kind("Split at bars, the file gives {result}.", option="separator"),
    ("separator", "space"): Kind("Split at spaces, the file gives {result}.", option="separator"),
    ("separator", "none"): Kind("As one column, the file gives {result}.", option="separator"),
    ("header", 0): Kind("With no header, the file gives {result}.", option="header"),
    ("header", None): Kind(
        "With the names on line {choice}, the file gives {result}.", option="header"
    ),
    ("decimal", "point"): Kind(
        "With a decimal point, the file gives {result}, from {value:g}.", option="decimal"
    ),
    ("decimal", "comma"): Kind(
        "With a decimal comma, the file gives {result}, from {value:g}.", option="decimal"
    ),
    ("time", None): Kind(
        "With the time in {choice:quoted}, the file gives {result}.", option="time"
    ),
    ("date_order", "dmy"): Kind(
        "With the day first, the file gives {result}.", option="date_order"
    ),
    ("date_order", "mdy"): Kind(
        "With the month first, the file gives {result}.", option="date_order"
    ),
    ("date_order", "ymd"): Kind(
        "With the year first, the file gives {result}.", option="date_order"
    ),
    ("layout", "wide"): Kind(
        "With one column for each series, the file gives {result}.", option="layout"
    ),
    ("layout", "long"): Kind(
        "With a column that names the series, the file gives {result}.", option="layout"
    ),
    ("layout", "calendar"): Kind("As a calendar table, the file gives {result}.", option="layout"),
    ("layout", None): Kind(
        "With the layout {choice:quoted}, the file gives {result}.", option="layout"
    ),
    ("sheet", None): Kind("The sheet {choice:quoted} gives {result}.", option="sheet"),
}
