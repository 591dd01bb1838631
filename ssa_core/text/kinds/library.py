"""Notices for those who call the library."""

from ..notices import Kind

ABOUT_MODEL = Kind("{model}: {notice}")
UNDATED = Kind(
    "x has no dates, so no seasonal cycle is assumed. If it has one, give its length as period=."
)
INDEX_OF_TEXT = Kind(
    "The index of x holds text, so no seasonal cycle is assumed. If those are dates, convert them "
    "with pandas.to_datetime; or give period=.",
    severity="warning",
)
EMPTY_END = Kind(
    "The last row of x is empty and is left out, so what follows starts in its place.",
    "The last {count} rows of x are empty and are left out, so what follows starts in their place.",
    severity="warning",
)
SIGNAL_UNUSED = Kind(
    "{options} had no effect on {models}. To forecast from SSA components, choose a model such "
    "as 'ssa-recurrent' or 'par+ssa'.",
    severity="warning",
)
SWAMPED = Kind(
    "{strongest:quoted} varies {times:,.0f} times as much as {names}, so it decides the "
    "components and the rest is poorly reconstructed. Give scale=True for equal variance.",
    severity="warning",
)
IN_PERCENT = Kind("Values are in per cent of the season's long-term mean.")
WINDOW_CARRIED = Kind("L = {window}. {rule}")
NO_WINDOW_PASSES = Kind(
    "BDS accepts the residual at no window, so L = {window} is only the nearest. Try a higher "
    "rank, or by='separability'.",
    severity="warning",
)
FILE_CHANGED = Kind(
    "{name:quoted} is not the file that was analysed: its content has changed, so the numbers may "
    "differ.",
    severity="warning",
)
