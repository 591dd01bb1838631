"""Splitting the sum of some components anew, a file for each method."""
