"""Notices from taking logarithms of what was read, and from averaging it to a coarser step."""

from ..notices import Kind

LOGARITHMS = Kind("Values are natural logarithms, and so are all results.", option="log")
MEANS = {
    "hour": Kind("Values are hourly means.", option="aggregate"),
    "day": Kind("Values are daily means.", option="aggregate"),
    "week": Kind("Values are weekly means.", option="aggregate"),
    "month": Kind("Values are monthly means.", option="aggregate"),
    "quarter": Kind("Values are quarterly means.", option="aggregate"),
    "year": Kind("Values are yearly means.", option="aggregate"),
}
PARTIAL_MEANS = {
    "hour": Kind(
        "{count} incomplete hour, averaged over what there is: {times}.",
        "{count:,} incomplete hours, averaged over what there is: {times}.",
        option="aggregate",
    ),
    "day": Kind(
        "{count} incomplete day, averaged over what there is: {times}.",
        "{count:,} incomplete days, averaged over what there is: {times}.",
        option="aggregate",
    ),
    "week": Kind(
        "{count} incomplete week, averaged over what there is: {times}.",
        "{count:,} incomplete weeks, averaged over what there is: {times}.",
        option="aggregate",
    ),
    "month": Kind(
        "{count} incomplete month, averaged over what there is: {times}.",
        "{count:,} incomplete months, averaged over what there is: {times}.",
        option="aggregate",
    ),
    "quarter": Kind(
        "{count} incomplete quarter, averaged over what there is: {times}.",
        "{count:,} incomplete quarters, averaged over what there is: {times}.",
        option="aggregate",
    ),
    "year": Kind(
        "{count} incomplete year, averaged over what there is: {times}.",
        "{count:,} incomplete years, averaged over what there is: {times}.",
        option="aggregate",
    ),
}
TOO_LITTLE_KNOWN = {
    "hour": Kind(
        "{count} incomplete hour, under half known, so a gap: {times}.",
        "{count:,} incomplete hours, under half known, so a gap: {times}.",
        option="aggregate",
    ),
    "day": Kind(
        "{count} incomplete day, under half known, so a gap: {times}.",
        "{count:,} incomplete days, under half known, so a gap: {times}.",
        option="aggregate",
    ),
    "week": Kind(
        "{count} incomplete week, under half known, so a gap: {times}.",
        "{count:,} incomplete weeks, under half known, so a gap: {times}.",
        option="aggregate",
    ),
    "month": Kind(
        "{count} incomplete month, under half known, so a gap: {times}.",
        "{count:,} incomplete months, under half known, so a gap: {times}.",
        option="aggregate",
    ),
    "quarter": Kind(
        "{count} incomplete quarter, under half known, so a gap: {times}.",
        "{count:,} incomplete quarters, under half known, so a gap: {times}.",
        option="aggregate",
    ),
    "year": Kind(
        "{count} incomplete year, under half known, so a gap: {times}.",
        "{count:,} incomplete years, under half known, so a gap: {times}.",
        option="aggregate",
    ),
}
