"""Recursive SSA and change points, for data that keep arriving."""
