"""Filling the gaps in a record."""
