"""Twenty simulated channels share one cycle. A third rank of 1 makes them pool it."""

import numpy as np
import plotly.express as px

import ssa_core as ssa

truth = np.outer(np.sin(2 * np.pi * np.arange(100) / 12), np.linspace(1, 2, 20))
x = truth + np.random.default_rng(0).standard_normal(truth.shape)

found = ssa.tensor_ssa(x, window=50, ranks=(2, 2, 1))

figure = px.line({"observed": x[:, 0], "tensor SSA": found[:, 0], "true": truth[:, 0]})
figure.update_traces(opacity=0.3, selector=0).update_traces(line_dash="dot", selector=2)

if __name__ == "__main__":
    figure.show()
