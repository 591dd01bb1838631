"""The periodic autoregression PAR(p): estimation, checks and simulation."""
