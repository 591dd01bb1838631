"""Tests of what is left over, and help in choosing L."""
