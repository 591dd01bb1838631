"""2D-SSA takes stripes off a simulated image."""

import numpy as np
import plotly.express as px

import ssa_core as ssa

y, x = np.mgrid[:120, :120]
hill = 4 * np.exp(-((x - 50) ** 2 + (y - 70) ** 2) / 2500)
stripes = np.sin(2 * np.pi * (x / 7 + y / 11))
image = hill + stripes + np.random.default_rng(0).normal(0, 0.5, x.shape)

d = ssa.decompose_image(image, window=(30, 30), n_components=8)
fast = [n for n in range(1, 6) if np.abs(np.diff(d.reconstruct([n]))).mean() > 0.1]
found, truth = d.reconstruct(fast), stripes

figure = px.imshow(np.stack([image, found, image - found]), facet_col=0)
for label, text in zip(figure.layout.annotations, ["image", "stripes", "the rest"], strict=True):
    label.text = text

if __name__ == "__main__":
    figure.show()
