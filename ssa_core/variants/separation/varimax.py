"""Varimax MSSA (Groth and Ghil, 2011): each component comes to belong to few channels."""

from itertools import combinations

import numpy as np

from ...arrays import Array
from .nested import GroupSum, SeparationOptions, Split


def varimax(total: GroupSum, options: SeparationOptions) -> Split:
    """The rotation that raises the variance of each term's shares by channel."""
    grams = _grams_by_channel(total)
    rotation = np.eye(len(total.core))
    for _ in range(options.max_iterations):
        gain = _sweep(rotation, grams)
        if gain < options.tol**2:
            break
    strongest = np.argsort(-np.linalg.norm(rotation.T @ total.core, axis=1))
    return Split(rotation[:, strongest], converged=gain < options.tol**2)


def _grams_by_channel(total: GroupSum) -> Array:
    """Channel × term × term: the inner products of the terms within a channel, of trace 1."""
    vectors = total.core @ total.q
    parts = (vectors[:, total.channel_of == channel] for channel in np.unique(total.channel_of))
    grams = np.array([part @ part.T for part in parts])
    grams /= np.trace(grams, axis1=1, axis2=2)[:, None, None] + 1e-300
    return grams


def _sweep(rotation: Array, grams: Array) -> float:
    """Turn each pair of columns in place by its best angle; returns the largest gain."""
    largest = 0.0
    for i, j in combinations(range(len(rotation)), 2):
        pair = rotation[:, [i, j]].T @ grams @ rotation[:, [i, j]]
        z = pair[:, 0, 0] - pair[:, 1, 1] + 2j * pair[:, 0, 1]
        pull = ((z - z.mean()) ** 2).sum()
        angle = np.angle(pull) / 4
        cos, sin = np.cos(angle), np.sin(angle)
        rotation[:, [i, j]] = rotation[:, [i, j]] @ [[cos, -sin], [sin, cos]]
        largest = max(largest, abs(pull) - pull.real)
    return largest
