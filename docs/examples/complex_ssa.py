"""A simulated current: two rotations of one period, which only their sense tells apart."""

import numpy as np
import plotly.express as px

import ssa_core as ssa

t = np.arange(300)
clockwise, anticlockwise = 2 * np.exp(-2j * np.pi * t / 25), np.exp(2j * np.pi * t / 25)
noise = np.random.default_rng(0).normal(0, 0.3, (300, 2)) @ [1, 1j]
z = clockwise + anticlockwise + noise

d = ssa.decompose(z, window=150, n_components=2)
found, truth = d.reconstruct([1]), clockwise

figure = px.scatter(x=z.real, y=z.imag, labels={"x": "east", "y": "north"}, opacity=0.4)
for number, name in enumerate(["clockwise", "anticlockwise"], 1):
    part = d.reconstruct([number])
    figure.add_scatter(x=part.real, y=part.imag, name=f"component {number}: {name}")
figure.update_yaxes(scaleanchor="x")

if __name__ == "__main__":
    figure.show()
