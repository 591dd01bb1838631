"""The recommended forecaster: three members, weighed by the past. See docs/recommended.md."""

from .model import Recommended

__all__ = ["Recommended"]
