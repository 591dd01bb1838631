"""Notices from opening a project, a link or the work kept in a browser."""

from ..notices import Kind

UNKNOWN_SETTINGS = Kind(
    "The stored setting {keys:quoted} is unknown to this version and was left out, so results may "
    "differ from those that were saved. Check its spelling, or upgrade.",
    plural="The stored settings {keys:quoted} are unknown to this version and were left out, so "
    "results may differ from those that were saved. Check their spelling, or upgrade.",
    severity="warning",
)

MANY_SERIES_FILLED = Kind(
    "{count:,} missing value was filled. The Data tab tells how.",
    "{count:,} missing values were filled. The Data tab tells how.",
)

MANY_DOUBTS = Kind(
    "{count:,} guess about this file needs checking. The Data tab marks it.",
    "{count:,} guesses about this file need checking. The Data tab marks them.",
)

PAPER_SIMULATED = Kind(
    "The lesson uses simulated ENA in place of the data that were open. {reason}"
)

# What differs from the results that were saved in format 1.
CYCLES_BY_EVIDENCE = Kind(
    "This was saved with a seasonal period of {period:,}, taken from the time step alone. Its "
    "cycles are now chosen by evidence and follow the calendar, so forecasts and errors "
    "may differ. The Data tab gives the reasons, and lets you overrule them.",
    severity="warning",
)
SEASONS_BY_CALENDAR = Kind(
    "This was saved when seasons were counted in rows, and drifted through the year. They now "
    "follow the calendar, so forecasts and their errors differ from those that were saved.",
    severity="warning",
)
SEASONS_POOLED = Kind(
    "This was saved when each season was estimated on its own, from too few values. The seasons "
    "are now pooled, so forecasts and their errors differ from those that were saved.",
    severity="warning",
)
WEEKENDS_DROPPED = Kind(
    "This was saved with invented weekends, but the data are of weekdays only. The weekends are "
    "gone, so all results differ: L = {before:,} days is now L = {after:,} weekdays, and the "
    "groups follow their content. Check them.",
    severity="warning",
)
GROUPS_GONE_WITH_WEEKENDS = Kind(
    "The group {names:quoted} has no counterpart without the weekends, and was removed.",
    "The groups {names:quoted} have no counterpart without the weekends, and were removed.",
    severity="warning",
)
SEPARATIONS_GONE_WITH_WEEKENDS = Kind(
    "The separation of groups was made with the weekends, and was undone. Separate them again.",
    severity="warning",
)
FILLED_NOT_COUNTED = Kind(
    "The {count:,} filled value no longer counts as an observation, so forecasts, variances, "
    "bands and tests may differ from those that were saved.",
    "The {count:,} filled values no longer count as observations, so forecasts, variances, "
    "bands and tests may differ from those that were saved.",
    severity="warning",
)
STAGE_COUNTED_ONCE = Kind(
    "This was saved when a third stage counted the first stage twice. Each stage now counts once, "
    "so the components from the third stage on differ. Check their groups.",
    severity="warning",
)
NOW_LEAST_SQUARES = Kind(
    "This was saved when PAR(p) was always fitted by Yule-Walker. It now uses least squares where "
    "the past has a trend, long swings or few years, as here, so its forecasts, errors and "
    "scenarios may differ. Choose Yule-Walker in the PAR(p) menu to get the saved ones back.",
    severity="warning",
)
BANDS_CALIBRATED = Kind(
    "Bands are now calibrated on past errors, and the recommended model is a new one, so both "
    "differ from those that were saved.",
    severity="warning",
)
IN_PIN = Kind("The pinned grouping {name:quoted} has changed. {change}", severity="warning")

# A file that is read better than when it was saved.
READ_DIFFERENTLY = Kind(
    "The file is now read differently, so results may differ from those that were saved. {change}",
    severity="warning",
)
READ_DIFFERENTLY_SOMEHOW = Kind(
    "The file is now read differently, so results may differ from those that were saved. The "
    "Data tab tells how it is read.",
    severity="warning",
)
# Each of these four is a `change` of READ_DIFFERENTLY.
HOURS_IN_HUNDREDS = Kind("The columns 0, 100 … 2300 are the hours of one series.")
TOUCHING_NUMBERS_PARTED = Kind("Numbers that touch, such as -2.0-999.9, are no longer lost.")
NAMES_FROM_COMMENT = Kind("The column names are taken from a comment line.")
NAMES_REALIGNED = Kind("The names in the header now stand above their own columns.")
SERIES_RENAMED = Kind(
    "The series that was called {before:quoted} is {after:quoted}.", severity="warning"
)
SERIES_GONE = Kind(
    "There is no longer a series {names:quoted}. The analysis is of {now:quoted}.",
    "There are no longer series {names:quoted}. The analysis is of {now:quoted}.",
    severity="warning",
)
OPTIONS_DROPPED = Kind(
    "The stored option {names:quoted} does not fit the file as it is now read, and was dropped.",
    "The stored options {names:quoted} do not fit the file as it is now read, and were dropped.",
    severity="warning",
)
GROUPS_GONE_WITH_READING = Kind(
    "The group {names:quoted} has no counterpart in the series as now read, and was removed.",
    "The groups {names:quoted} have no counterpart in the series as now read, and were removed.",
    severity="warning",
)
GROUPED_AFRESH = Kind("The groups are suggested anew, with L = {window:,}.", severity="warning")
GROUPS_FOLLOW = Kind("The groups follow their content. Check them.", severity="warning")
GROUPS_KEEP_NUMBERS = Kind(
    "The groups keep their component numbers, which may now hold something else. Check them.",
    severity="warning",
)
WINDOW_REFITTED = Kind("L = {before:,} no longer fits, and is now {after:,}.", severity="warning")
