"""2D-ESPRIT finds the frequencies of two simulated plane waves under noise."""

import numpy as np
import plotly.graph_objects as go

import ssa_core as ssa

y, x = np.mgrid[:80, :80]
waves = np.array([[0.08, 0.2], [0.15, -0.1]])  # cycles a row, cycles a column
image = sum(np.sin(2 * np.pi * (down * y + along * x)) for down, along in waves)
image += np.random.default_rng(0).standard_normal(x.shape)

roots = ssa.image_roots(ssa.decompose_image(image, (30, 30), 4), [1, 2, 3, 4])
found, truth = np.angle(roots) / (2 * np.pi), np.r_[-waves[::-1], waves]

figure = go.Figure(layout={"xaxis_title": "cycles a column", "yaxis_title": "cycles a row"})
figure.add_scatter(
    x=truth[:, 1], y=truth[:, 0], name="true", marker_symbol="circle-open", marker_size=18
)
figure.add_scatter(x=found[:, 1], y=found[:, 0], name="found")
figure.update_traces(mode="markers")

if __name__ == "__main__":
    figure.show()
