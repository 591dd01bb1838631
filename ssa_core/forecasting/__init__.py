"""PAR(p), forecast models, backtests and error measures."""
