"""2D-SSA and shaped SSA. An image's rows are laid end to end, so the one operator serves."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array, magnitude
from ..errors import SsaError, whole_number
from ..linalg.solvers import Solver, solve
from ..series.channels import Channels
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.embedding import Embedding
from ..ssa.expansion import Expansion
from ..ssa.numbering import Components
from ..ssa.trajectory import Trajectory
from ..text.translation import tr

# The roots of the two shifts are paired through the eigenvectors of one mixture of them.
_MIXTURE = (-7, 8)


@dataclass(frozen=True, eq=False)
class _Image(Channels):
    """An image as one channel."""

    width: int = 1
    mask_width: int = 1

    def like(self, values: Array) -> Any:
        image = values.reshape(-1, self.width)
        if self.columns is None:
            return image.copy()
        return pd.DataFrame(image, self.index, self.columns)


def decompose_image(
    image: Any, window: Any, n_components: int = 50, *, solver: Solver = "auto"
) -> Decomposition:
    """2D-SSA and shaped SSA: each place of the window is one column of the trajectory matrix.

    Parameters
    ----------
    image : 2-D array_like or DataFrame
        NaN marks a pixel that is missing, or outside the shape.
    window : (int, int) or 2-D array_like of bool
        Its rows and columns, or a mask of the cells that belong to it. Only places that put none
        of them on a NaN pixel are used.
    n_components : int, default 50
        How many to compute; fewer come back where the rank is lower.
    solver : {"auto", "dense", "lanczos"}, default "auto"
        As for `decompose`.

    Returns
    -------
    Decomposition
        Its reconstructions are images, with NaN at a pixel that no window covers.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> rows, columns = np.indices((30, 40))
    >>> image = np.sin(2 * np.pi * (rows / 6 + columns / 8))
    >>> d = ssa.decompose_image(image, window=(10, 10))
    >>> d.n_components, np.allclose(d.reconstruct([1, 2]), image)
    (2, True)
    """
    pixels = Channels.of(image, "image")
    if pixels.one_dimensional:
        raise SsaError(
            tr("image has one dimension, but must have two. Use decompose for a series.")
        )
    height, width = pixels.values.shape
    mask = _mask(window, height, width)
    unit, flat = float(magnitude(pixels.values)), pixels.values.reshape(-1, 1)

    def offsets(cells: Array) -> Array:
        return np.ravel_multi_index(np.nonzero(cells), (height, width))

    corners = np.ones((height - len(mask) + 1, width - mask.shape[1] + 1))
    lags, starts = offsets(mask), offsets(corners)
    if np.isnan(flat).any():
        holes = Trajectory(np.isnan(flat[:, 0]).astype(float), lags, starts)
        starts = starts[holes.multiply_transposed(np.ones((1, len(lags))))[0] < 0.5]
        if not starts.size:
            raise SsaError(
                tr("The window fits nowhere without covering a missing pixel. Make it smaller.")
            )
    matrix = Trajectory(np.nan_to_num(flat[:, 0] / unit), lags, starts)
    channels = _Image(flat, pixels.index, pixels.columns, width=width, mask_width=mask.shape[1])
    embedding = Embedding(channels, matrix, np.array([unit]), len(lags), False, unit)
    triples = solve(matrix, whole_number("n_components", n_components, 1), solver)
    return Decomposition(Expansion(embedding, triples, frozenset({"image"})))


def _mask(window: Any, height: int, width: int) -> Array:
    if np.shape(window) == (2,):
        rows = whole_number(tr("The window's height"), window[0], 1, height)
        window = np.ones((rows, whole_number(tr("The window's width"), window[1], 1, width)))
    mask = np.asarray(window, dtype=bool)
    if mask.ndim != 2 or mask.sum() < 2 or len(mask) > height or mask.shape[1] > width:
        raise SsaError(
            tr(
                "The window has shape {shape!r}, but must be (rows, columns), or a mask of two "
                "or more cells within the {height} × {width} image.",
                shape=mask.shape,
                height=height,
                width=width,
            )
        )
    return mask


def image_roots(d: Decomposition, components: Components) -> Array:
    """The pairs of roots of some components of an image, by 2D-ESPRIT.

    Parameters
    ----------
    d : Decomposition
        From `decompose_image`.
    components : int or iterable of int
        Component numbers, counted from 1.

    Returns
    -------
    ndarray of complex
        Components × 2, by the first column's rising angle. A pair (y, z) stands for the term
        yⁱ zʲ at row i and column j.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> rows, columns = np.indices((30, 40))
    >>> image = np.sin(2 * np.pi * (rows / 6 + columns / 8))
    >>> d = ssa.decompose_image(image, window=(10, 10))
    >>> (2 * np.pi / np.angle(ssa.image_roots(d, [1, 2]))).round(6).tolist()
    [[-6.0, -8.0], [6.0, 8.0]]
    """
    terms = expansion(d)
    image = terms.embedding.channels
    if not isinstance(image, _Image):
        raise SsaError(tr("image_roots takes the result of decompose_image. A series has d.roots."))
    basis, lags = terms.subspace(components).basis.T, terms.embedding.trajectory.lags

    def shift(step: int, allowed: Array) -> Array:
        early = np.flatnonzero(allowed & np.isin(lags + step, lags))
        if len(early) < basis.shape[1]:
            raise SsaError(
                tr(
                    "The window is too narrow to shift for {count} components.",
                    count=basis.shape[1],
                )
            )
        return np.linalg.lstsq(basis[early], basis[np.searchsorted(lags, lags[early] + step)])[0]

    down = shift(image.width, lags >= 0)
    across = shift(1, lags % image.width < image.mask_width - 1)
    vectors = np.linalg.eig(_MIXTURE[0] * down + _MIXTURE[1] * across)[1]
    diagonals = [np.diagonal(np.linalg.solve(vectors, z @ vectors)) for z in (down, across)]
    roots = np.column_stack(diagonals).astype(complex)
    return np.asarray(roots[np.argsort(np.angle(roots[:, 0]), kind="stable")])
