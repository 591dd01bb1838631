"""The analysis for Python's users: arrays and pandas in and out, and keywords for its settings."""
