"""Notices from opening a project, a link or the work kept in a browser."""

from ..notices import Kind

UNKNOWN_SETTINGS = Kind(
    "The stored setting {keys:quoted} is unknown to this version and was left out, so results may "
    "differ from those that were saved. Check its spelling, or upgrade.",
    plural="The stored settings {keys:quoted} are unknown to this version and were left out, so "
    "results may differ from those that were saved. Check their spelling, or upgrade.",
    severity="warning",
)
