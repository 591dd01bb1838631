"""Synthetic series for planning, and the checks that set them beside history."""
