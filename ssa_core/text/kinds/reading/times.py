"""Notices from reading the times of rows, and from joining series on one regular index."""

from ...notices import Kind

# Time columns
TIME_COLUMNS = Kind("The time is read from {columns:quoted}.", option="time")
TIME_AS_YEARS = Kind("The time is read from {columns:quoted}, as years.", option="time")
TIME_AS_DECIMAL_YEARS = Kind(
    "The time is read from {columns:quoted}, as decimal years.", option="time"
)
TIME_AS_DAY_NUMBERS = Kind(
    "The time is read from {columns:quoted}, as spreadsheet day numbers.", option="time"
)
TIME_AS_UNIX_TIMES = Kind("The time is read from {columns:quoted}, as Unix times.", option="time")
TIME_AS_NUMBERS = Kind("The time is read from {columns:quoted}, as plain numbers.", option="time")
DATE_ORDER = {
    "dmy": Kind("Dates are read day first.", option="date_order"),
    "mdy": Kind("Dates are read month first.", option="date_order"),
    "ymd": Kind("Dates are read year first.", option="date_order"),
}

# By the order taken and its rival. Of orders that fit equally, the earlier above is taken.
AMBIGUOUS_DATE_ORDER = {
    ("dmy", "mdy"): Kind(
        "Dates are read day first, but are ambiguous: month first fits every row too.",
        severity="doubt",
        option="date_order",
    ),
    ("dmy", "ymd"): Kind(
        "Dates are read day first, but are ambiguous: year first fits every row too.",
        severity="doubt",
        option="date_order",
    ),
    ("mdy", "ymd"): Kind(
        "Dates are read month first, but are ambiguous: year first fits every row too.",
        severity="doubt",
        option="date_order",
    ),
}
TWO_DIGIT_YEARS = Kind(
    "Two-digit years are read as {first:.0f} to {last:.0f}.", option="first_year"
)
ISO_WEEKS = Kind("Week numbers are read as ISO weeks, each dated by its Monday.")
SUNDAY_WEEKS = Kind(
    "Week numbers do not fit ISO weeks, and are read as epidemiological weeks, each dated by its "
    "Sunday."
)
SATURDAY_WEEKS = Kind(
    "Week numbers do not fit ISO weeks, and are read as operative weeks, each dated by its Saturday."
)
JANUARY_WEEKS = Kind("Week numbers do not fit ISO weeks, and are counted from each 1 January.")
CHANGING_OFFSET = Kind("The offset from UTC changes, so times are converted to UTC.")
IN_UTC = Kind("Times are kept as written, in UTC.")
FIXED_OFFSET = Kind("Times are kept as written, in UTC{hours:+g}.")
FROM_TIMEZONE = Kind("Times are converted from {timezone} to UTC.", option="timezone")

# The regular index
WEEKDAYS_ONLY = Kind(
    "No Saturday or Sunday has a value, so a week has five steps, from Monday to Friday."
)
BETWEEN_STEPS = Kind(
    "{count} row between steps left out, such as {example}.",
    "{count:,} rows between steps left out, such as {example}.",
    severity="doubt",
    option="time",
)
MOVED_TIMES = Kind(
    "{count} time moved to the nearest regular step.",
    "{count:,} times moved to the nearest regular step.",
    option="time",
)
ABSENT_ROWS = Kind("No row in the file, so a gap: {times}.", option="time")
DIFFERENT_REPEATS = {
    "first": Kind(
        "Repeated times with different values; the first is used: {times}.", option="repeats"
    ),
    "last": Kind(
        "Repeated times with different values; the last is used: {times}.", option="repeats"
    ),
    "mean": Kind(
        "Repeated times with different values; the mean is used: {times}.", option="repeats"
    ),
}
EQUAL_REPEATS = Kind("Repeated times with equal values: {times}.", option="repeats")
NEWEST_FIRST = Kind("The rows run newest first, and are put in time order.")
ONE_EMPTY_SERIES = Kind("Left out, having no values: {series}.")
EMPTY_SERIES = Kind("Left out, having no values: {names}.")

# The index of a pandas object
ABSENT_FROM_INDEX = Kind(
    "The index has no row for {times}. Absent rows are taken as gaps, so that cycles stay in phase.",
    severity="warning",
)
ABSENT_ROWS_FILLED = Kind(
    "{count} absent row is filled by fill_inner_gaps, and left out of the results.",
    "{count:,} absent rows are filled by fill_inner_gaps, and left out of the results.",
    severity="warning",
)
ABSENT_ROWS_SKIPPED = Kind(
    "{count} row is absent from the index. The test takes the points around it as neighbours.",
    "{count:,} rows are absent from the index. The test takes the points around them as neighbours.",
    severity="warning",
)
NEW_POINTS_SKIP_STEPS = Kind(
    "The dates of the new points skip {count} step. It is a gap, so that cycles stay in phase.",
    "The dates of the new points skip {count:,} steps. They are gaps, so that cycles stay in phase.",
    severity="warning",
)
NEW_POINTS_OFF_GRID = Kind(
    "The dates of the new points do not follow on from the record at its step, so the points are "
    "taken as the next ones, in the order given. Check for repeated or mistyped dates.",
    severity="warning",
)
INDEX_OUT_OF_ORDER = Kind(
    "The index is not in time order. Rows are analysed in time order, and returned in yours.",
    severity="warning",
)
INDEX_REPEATS = Kind(
    "The index has more than one row for {times}. Their mean is used.", severity="warning"
)
INDEX_BETWEEN_STEPS = Kind(
    "{count} time of the index lies between steps, and is taken for the nearest: {example}.",
    "{count:,} times of the index lie between steps, and are taken for the nearest, such as "
    "{example}.",
    severity="warning",
)
UNEVEN_INDEX = Kind(
    "The times of the index do not fill a regular step, so rows are taken as equally spaced, in "
    "the order given, and cycles and seasons may be out of phase. Resample the data to one step.",
    severity="warning",
)
INDEX_LACKS_TIMES = Kind(
    "Some rows of the index have no time (NaT), so rows are taken as equally spaced, in the order "
    "given. Give those rows their times, or drop them.",
    severity="warning",
)

# Several files
JOINED_IN_TIME = Kind("Of the {files} files, series of the same name are joined in time.")
JOINED_AS_CHANNELS = Kind("Of the {files} files, each adds its series.")
APPENDED_ROWS = Kind("{count} row appended, from {file}.", "{count:,} rows appended, from {file}.")

# No option applies to appended rows, so what is said of them is passed on without one.
ABOUT_APPENDED_ROWS = Kind("{notice}")
DISPLACED_ROWS = Kind(
    "Rows near a step are left out where another row is exactly on it: {times}.", option="repeats"
)
MONTHS_FROM_LABELS = Kind("Labels such as {example:quoted} are read as months.", option="time")
SEASONS_AS_MONTHS = Kind(
    "Each three-month season, such as DJF, is dated by its middle month.", option="time"
)
