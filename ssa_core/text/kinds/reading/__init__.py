"""Notices from reading files."""
