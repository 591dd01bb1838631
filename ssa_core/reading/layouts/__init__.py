"""The shapes in which a table holds its series, a module for each."""

from .unfolding import Observations, check_series_count, read_layout

__all__ = ["Observations", "check_series_count", "read_layout"]
