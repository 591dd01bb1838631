"""Suggesting groups, and following them to another decomposition."""
