"""Notices from archives, and from the formats that hold finished series."""

from ...notices import Kind

LEFT_IN_ARCHIVE = Kind(
    "{names} in {archive} is not taken for data, and is left out.",
    "{names} in {archive} are not taken for data, and are left out.",
)
ONE_OF_ARCHIVE = Kind(
    "{archive} holds {count:,} stations or tables, too many to open together. Only {name:quoted} "
    "is read. The batch command goes through them all.",
    severity="doubt",
    option="sheet",
)

NEWAVE_TEXT = Kind("Each line is read as NEWAVE writes it: a station, a year and twelve months.")
UNOBSERVED_MONTHS = Kind(
    "The last month is zero at every station. It is not yet observed, and is left out.",
    "The last {count} months are zero at every station. They are not yet observed, and are "
    "left out.",
)
OTHER_WIDTH_OF_NAMES = Kind(
    "postos.dat lists {names} stations, but the inflows are of {stations}. The names are matched "
    "by station number: check that both files are from one deck.",
    severity="doubt",
)

NETCDF_VARIABLES = Kind("The NetCDF variables along {time:quoted} are read: {names}.")
NETCDF_LEFT_OUT = Kind(
    "These NetCDF variables are flags, text or coordinates, and are left out: {names}."
)
MODEL_CALENDAR = Kind(
    "The times are in the model calendar {calendar:quoted}, and are read as ordinary dates. "
    "A day that it lacks, such as 29 February, is a gap."
)

# What a command takes when no series is named.
SERIES_CHOSEN = Kind(
    "The series are not alike, so the analysis is of {names:quoted}, without {others}. "
    "Choose with --series, once for each."
)
ALL_STATIONS = Kind("All {count:,} stations are analysed together. Choose fewer with --series.")
