"""Settings and data to results: the one door for the dashboard, the command line and reports."""

from ..variants.recipe import Group
from .analysis import Analysis
from .settings import DataSettings, Settings

__all__ = ["Analysis", "DataSettings", "Group", "Settings"]
