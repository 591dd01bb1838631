"""Notices from reading a file: its format, its table, its numbers and its layout."""

from ...notices import Kind

# Formats
ENCODING = Kind("The text is read as {encoding}.", option="encoding")
SEPARATED_BY = {
    "comma": Kind("Columns are separated by commas.", option="separator"),
    "semicolon": Kind("Columns are separated by semicolons.", option="separator"),
    "tab": Kind("Columns are separated by tabs.", option="separator"),
    "bar": Kind("Columns are separated by bars.", option="separator"),
    "space": Kind("Columns are separated by spaces.", option="separator"),
}
ONE_NUMBER_OR_TWO = Kind(
    "Lines such as {line} are read as one number, but could be two columns.",
    severity="doubt",
    option="separator",
)
SHEET = Kind(
    "The sheet {sheet:quoted} is read; the workbook also has {others:quoted}.", option="sheet"
)
OVERSIZED_SHEET = Kind(
    "The sheet {sheet:quoted} is over the limit of {limit:,} cells, and is passed over. If it "
    "holds the data, delete the cells that lie far from its table, or split it.",
    severity="doubt",
)
STRAY_CELLS = Kind(
    "The cell {cells} lies far from the table on the sheet {sheet:quoted}, and is left out. "
    "If it belongs to the table, move it there.",
    "The cells {cells} lie far from the table on the sheet {sheet:quoted}, and are left out. "
    "If they belong to the table, move them there.",
    severity="doubt",
)
NEWAVE_INFLOWS = Kind(
    "NEWAVE inflows of {stations} stations, taken to start in January {year}.", option="first_year"
)
UNUSED_STATIONS = Kind(
    "{count} station is all zero, and left out as unused.",
    "{count} stations are all zero, and left out as unused.",
)
UNNAMED_STATIONS = Kind("Add postos.dat to give the stations their names.")

# The header
NO_HEADER = Kind("The table has no header.", option="header")
HEADER = Kind("The column names are on line {line}.", option="header")
HEADER_AMONG_OTHER_LINES = Kind(
    "The column names are on line {line}; {count} other line above the data skipped.",
    "The column names are on line {line}; {count:,} other lines above the data skipped.",
    option="header",
)
LAST_COLUMNS_UNNAMED = Kind(
    "The header has {count} name for {width} columns; the last are unnamed.",
    "The header has {count:,} names for {width} columns; the last are unnamed.",
    option="header",
)
FIRST_COLUMN_UNNAMED = Kind(
    "The header has {count} name for {width} columns; the first is unnamed.",
    "The header has {count:,} names for {width} columns; the first is unnamed.",
    option="header",
)
CLOCK_COLUMN_UNNAMED = Kind(
    "The header has {count} name for {width} columns; the clock time is unnamed.",
    "The header has {count:,} names for {width} columns; the clock time is unnamed.",
    option="header",
)
TIME_COLUMNS_UNNAMED = Kind(
    "The header has {count} name for {width} columns; those of the time are unnamed.",
    "The header has {count:,} names for {width} columns; those of the time are unnamed.",
    option="header",
)
NAMES_COMPLETED = Kind(
    "The header's last line does not name every column, so some are named from the line above it "
    "or by their number: {names}.",
    option="header",
)
NAMES_ABOVE_FORMATS = Kind(
    "The header's last line gives forms and units, so the names are from the line above it: {names}.",
    option="header",
)
FIRST_GROUP = Kind("The heading {label:quoted} stands above {names:quoted}.", option="header")
UNNAMED_TIME_PARTS = Kind(
    "Columns without names are taken for the parts of a time, among them a minute or a day of "
    "the year.",
    option="time",
)

# Numbers
DECIMAL_MARK = {
    "point": Kind("The decimal mark is a point.", option="decimal"),
    "comma": Kind("The decimal mark is a comma.", option="decimal"),
}
READ_AS_DECIMAL = Kind("Numbers such as {example} are read with a decimal mark.", option="decimal")
READ_AS_THOUSANDS = Kind(
    "Numbers such as {example} are read with a thousands mark.", option="decimal"
)
GUESSED_DECIMAL = Kind(
    "Numbers such as {example} are ambiguous, and are read with a decimal mark.",
    severity="doubt",
    option="decimal",
)
GUESSED_THOUSANDS = Kind(
    "Numbers such as {example} are ambiguous, and are read with a thousands mark.",
    severity="doubt",
    option="decimal",
)
COLUMN_GUESSED_THOUSANDS = Kind(
    "In {column:quoted}, {example} is ambiguous, and is read as thousands.",
    severity="doubt",
    option="decimal",
)
QUALITY_MARKS = Kind(
    "Numbers such as {example:quoted} are read without the mark that follows them, in {columns}."
)
UNITS = Kind("The file gives units: {units}.")
UNITS_IN_USE = Kind("The table has {units}.")
UNIT = Kind("{column:quoted} in {unit}")  # an entry of UNITS and of UNITS_IN_USE
NOT_NUMBERS = Kind("Not a number, so read as a gap: {cells}.")
CELL = Kind("{text:quoted} in row {row}, column {column:quoted}")  # an entry of NOT_NUMBERS
FILL_CODE = Kind(
    "{code:g} is a fill code, so read as a gap: {count} cell.",
    "{code:g} is a fill code, so read as a gap: {count:,} cells.",
    option="missing",
)
FILL_CODE_IN_ONE = Kind(
    "{code:g} is a fill code, so read as a gap: {count} cell in {series:quoted}.",
    "{code:g} is a fill code, so read as a gap: {count:,} cells in {series:quoted}.",
    option="missing",
)
FILL_CODE_IN_SEVERAL = Kind(
    "{code:g} is a fill code, so read as a gap: {count} cell in {names}.",
    "{code:g} is a fill code, so read as a gap: {count:,} cells in {names}.",
    option="missing",
)
CLOSE_FILL_CODE = Kind(
    "{code:g} is taken for a fill code, so read as a gap: {count:,} cells in {names}.",
    option="missing",
)
LEADING_ZEROS = Kind(
    "Zeros are kept at the start of {names}, but may stand for a time before measurements began. "
    "If they do, add 0 to the fill codes.",
    severity="doubt",
    option="missing",
)
POSSIBLE_FILL_CODE = Kind(
    "{code:g} is kept as a value, but may be a fill code: {count:,} cells in {names}. "
    "If it is one, add it to the fill codes.",
    severity="doubt",
    option="missing",
)

# Layouts
TRANSPOSED = Kind("Times run along the header, so rows and columns are swapped.", option="layout")
NO_TIME_COLUMN = Kind("No time column: rows are taken in order.", option="time")
ONE_COLUMN_FOR_EACH = {
    "month": Kind("Each row is a year, with one column for each month.", option="layout"),
    "day": Kind("Each row is a month, with one column for each day.", option="layout"),
    "hour": Kind("Each row is a day, with one column for each hour.", option="layout"),
}
ROWS_CROSS_NEW_YEAR = Kind(
    "Rows run across New Year; a row's year is taken as that of its first month.",
    severity="doubt",
    option="layout",
)
CALENDAR_COLUMNS = Kind(
    "The {chosen:quoted} columns are read, not {others:quoted}.", option="value"
)
SKIPPED_ROWS = Kind("Skipped, as not data with a valid time: {rows}.", option="time")
ROW = Kind("row {row} ({text:quoted})")  # an entry of SKIPPED_ROWS
DIVIDED_BY = Kind("The rows are divided into series by {columns:quoted}.", option="id_column")
STACKED_TABLES = Kind("The file stacks {tables:,} tables; each is a series.", option="layout")
VALUE_COLUMN = Kind(
    "The values are from {chosen:quoted}, not from {others:quoted}.", option="value"
)
NOT_SERIES = Kind("Not series: {columns}.", option="keep")
UNNAMED_FLAGS = Kind(
    "Left out, as having no name and looking like a flag, a constant or a part of the time: "
    "{columns:quoted}. Keep any that is a series.",
    severity="doubt",
    option="keep",
)
UNNAMED_COUNTS = Kind(
    "Read as series, though they have no name and may only count observations or missing days: "
    "{columns:quoted}. Choose the series that you need.",
    severity="doubt",
    option="keep",
)

# The entries of NOT_SERIES, one for each reason
EMPTY_COLUMN = Kind("{column:quoted} (empty)")
TEXT_COLUMN = Kind("{column:quoted} (text)")
PARTLY_TEXT_COLUMN = Kind("{column:quoted} (partly text)")
FLAG_COLUMN = Kind("{column:quoted} (a flag)")
IDENTIFIER_COLUMN = Kind("{column:quoted} (an identifier)")
ROW_NUMBER_COLUMN = Kind("{column:quoted} (a row number)")
RESTATED_TIME_COLUMN = Kind("{column:quoted} (restates the time)")
