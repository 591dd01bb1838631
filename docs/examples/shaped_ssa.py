"""Shaped SSA: a round window on a simulated ring, whose other pixels are NaN."""

import numpy as np
import plotly.express as px

import ssa_core as ssa

y, x = np.mgrid[-60:61, -60:61]
ring = np.where((np.hypot(x, y) > 15) & (np.hypot(x, y) < 60), 1, np.nan)
truth = ring * np.sin(2 * np.pi * (x / 14 - y / 30))
image = truth + np.random.default_rng(0).standard_normal(x.shape)

disc = np.hypot(*np.mgrid[-10:11, -10:11]) <= 10
found = ssa.decompose_image(image, window=disc, n_components=2).reconstruct([1, 2])

figure = px.imshow(np.stack([image, found]), facet_col=0, range_color=(-2, 2))
for label, text in zip(figure.layout.annotations, ["image", "components 1-2"], strict=True):
    label.text = text

if __name__ == "__main__":
    figure.show()
