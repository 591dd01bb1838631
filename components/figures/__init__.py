"""Pure functions from results to figure dicts and SVG paths."""
