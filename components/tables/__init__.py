"""Pure functions from results to the head and rows of a table."""
