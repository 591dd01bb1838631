"""Notices from finding the shape in which a table holds its series."""

from ...notices import Kind

ROWS_NAMED_BY = Kind("Each row is a series, named by {columns:quoted}.", option="id_column")
ENGLISH_THOUSANDS = Kind(
    "The months are in English, so the comma in numbers such as {example} groups thousands.",
    option="decimal",
)
ONE_COLUMN_FOR_EACH_CLOCK_TIME = Kind(
    "Each row is a day, with one column for each time of day.", option="layout"
)
UNNAMED_VARIABLES = Kind(
    "The times of day repeat {count:,} times along the header, and the variables above them could "
    "not be named. Check that the right one is read.",
    severity="doubt",
    option="value",
)
STATION_COLUMN = Kind(
    "Column {column:quoted} stands before the time and never changes, so it is not a series.",
    option="keep",
)
TABLES_OVER_SAME_TIMES = Kind(
    "The file stacks {tables:,} tables over the same times. The later ones give {names:quoted}.",
    option="layout",
)
TABLES_SIDE_BY_SIDE = Kind(
    "The file has {tables:,} tables side by side, each read with its own times.", option="time"
)
MIXED_UNITS = Kind(
    "The rows of {name:quoted} are in different units: {units:quoted}. Nothing is converted, so "
    "choose a range that is in one of them.",
    severity="doubt",
)

# GHCN
GHCN_DAILY = Kind(
    "Read as GHCN daily, a month to a row. Values are as stored: temperatures in tenths of a "
    "degree Celsius, and precipitation in tenths of a millimetre."
)
GHCN_MONTHLY = Kind(
    "Read as GHCN monthly, a year to a row. Values are as stored: temperatures in hundredths of a "
    "degree Celsius."
)
FAILED_QUALITY_CHECK = Kind(
    "Values that the file flags as having failed a quality check are kept: {count:,} in "
    "{names:quoted}. Look at them before relying on these series.",
    severity="doubt",
)
LINES_NOT_GHCN = Kind(
    "Lines that are not GHCN records are skipped: {count:,}, from line {line}.", severity="doubt"
)
