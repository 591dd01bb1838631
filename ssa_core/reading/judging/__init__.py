"""Judging a reading by its result, and choosing among the readings that a file allows."""
