"""From a file's bytes to regular series: decode, split, find the table, its time, its shape."""
