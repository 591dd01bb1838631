"""SSA on a handful of numbers with every step kept, and recovered parts beside true ones."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...series.synthetic import true_parts
from ...text.translation import tr
from ...variants.methods import decompose
from ..analysis import Analysis


@dataclass(frozen=True, eq=False)
class Steps:
    matrix: Array
    pieces: list[Array]  # of rank one; they add up to the matrix
    shares: Array
    grouped: Array
    series: Array


def walk_through(numbers: Sequence[float], window: int, group: Sequence[int]) -> Steps:
    if not 8 <= len(numbers) <= 16:
        raise SsaError(
            tr("There are {count} numbers. Give 8 to 16, separated by commas.", count=len(numbers))
        )
    d = decompose(np.array(numbers), window)
    terms = zip(d.singular_values, d.left_vectors.T, d.right_vectors.T, strict=True)
    pieces = [sigma * np.outer(u, v) for sigma, u, v in terms]
    kept = [number for number in set(group) if 1 <= number <= len(pieces)]
    matrix = np.lib.stride_tricks.sliding_window_view(np.array(numbers, dtype=float), window).T
    return Steps(
        matrix,
        pieces,
        d.shares,
        sum((pieces[k - 1] for k in kept), 0 * matrix),
        d.reconstruct(kept),
    )


def truths(analysis: Analysis, channel: int) -> list[tuple[int, str, Array]]:
    """A simulated series' true parts, each with the place of the nearest group, or past the last."""
    record, selection = analysis.record, analysis.settings.data.selection
    if selection.log or selection.aggregate:
        return []
    name = record.names[channel]
    original = next((old for old, new in selection.rename if new == name), name)
    found = np.array(
        [frame[name] for frame in (*(f for _, f in analysis.parts.groups), analysis.parts.residual)]
    ).T
    placed = []
    for label, part in true_parts(analysis.reading.frame, original).items():
        values = part.reindex(record.frame.index).to_numpy()
        placed.append((int(np.nansum(found * values[:, None], axis=0).argmax()), label, values))
    return placed
