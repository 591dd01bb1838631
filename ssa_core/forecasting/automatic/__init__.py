"""SSA forecasts whose window and rank are chosen by their past errors."""
