"""The numbers that follow from an analysis."""
