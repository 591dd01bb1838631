"""The regular series: its time step and seasons, its selection, and the examples."""
