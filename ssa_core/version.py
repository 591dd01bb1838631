"""The release, which projects and reports record."""

__version__ = "0.1.0"
