"""A folder for each tab, and in it a module for each card."""
