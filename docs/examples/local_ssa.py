"""Local SSA follows a simulated cycle that speeds up; two components of the whole cannot."""

import numpy as np
import plotly.express as px

import ssa_core as ssa

t = np.arange(400)
truth = np.sin(2 * np.pi * (t / 40 + (t / 110) ** 2))
x = truth + np.random.default_rng(0).normal(0, 0.3, 400)

found = ssa.local_ssa(x, segment=60, window=30, components=[1, 2])
whole = ssa.decompose(x, window=200).reconstruct([1, 2])

figure = px.line({"observed": x, "local SSA": found, "basic SSA": whole})
figure.update_traces(opacity=0.3, selector=0)

if __name__ == "__main__":
    figure.show()
