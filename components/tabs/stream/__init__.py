"""The Stream tab."""
