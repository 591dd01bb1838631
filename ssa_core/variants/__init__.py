"""The SSA family, a file for each member, and the recipe that puts them together."""
