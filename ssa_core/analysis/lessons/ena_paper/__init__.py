"""The ENA paper: its published figures, its set-up, and ours beside them."""
