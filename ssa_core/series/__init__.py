"""Bytes to table to regular time series, and the built-in examples."""
