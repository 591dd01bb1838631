"""The numerics under SSA: products by FFT, the dense and Lanczos solvers, and threads."""
