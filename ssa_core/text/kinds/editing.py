"""Notices from changing an analysis, and advice on a grouping."""

from ..notices import Kind

SOME_SERIES = Kind("Showing {names:quoted}, of {count} series. The Data tab has the rest.")
FEW_COMPONENTS = Kind(
    "The record is long, so the leading {count} components come first. "
    "More, above the eigentriples, computes the next."
)
MORE_COMPUTED = Kind("{count:,} components are now computed.")
NO_MORE_COMPONENTS = Kind(
    "With L = {window} there are only {count:,} components, so the group stops there."
)
SUGGESTED_ANEW = Kind("The groups were suggested anew for the changed data.")
SUGGESTED_FOR_SCALE = Kind("The groups were suggested anew, as the series now weigh differently.")
NOTHING_TO_GROUP = Kind("Nothing was found to group.")
LEADING_ADOPTED = Kind("L is now {window}, and the signal is components {components:components}.")
GROUPS_LOST = Kind(
    "{names:quoted} could not be followed to L = {window} and was dropped. Undo brings it back.",
    "{names:quoted} could not be followed to L = {window} and were dropped. Undo brings them back.",
)
SEPARATION_LOST = Kind("The separation could not be carried over. Separate the groups again.")
SEPARATED = Kind(
    "The largest w-correlation among {names:quoted} went from {before:.2f} to {after:.2f}."
)
ROTATED = Kind("The group's components are rotated. Regroup them by clicking.")
NEXT_STAGE = Kind(
    "Kept from L = {before}: {names:quoted}. What is left is now decomposed with L = {window}."
)
PINNED = Kind("Pinned as {name:quoted}.")
APPENDED = Kind(
    "{count:,} value added; the record now ends at {end}.",
    "{count:,} values added; the record now ends at {end}.",
)
TRUE_PARTS = Kind("The dashed lines are the true parts.")
UNREADABLE = Kind("{reason}", severity="doubt")
