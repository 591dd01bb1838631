"""Finding a group's components in a replicate, by their content."""

from collections.abc import Callable

import numpy as np

from ..arrays import Array
from ..ssa.expansion import Expansion


def spaces(terms: Expansion, components: list[int]) -> tuple[Array, Array]:
    """Orthonormal rows that span their left vectors, and their right ones."""
    at, triples = terms.positions(components), terms.triples
    return np.linalg.qr(triples.left[at].T)[0].T, np.linalg.qr(triples.right[at].T)[0].T


def follower(terms: Expansion, components: list[int]) -> Callable[[Expansion], list[int]]:
    """Finds these components in a replicate: as many, that lie most within their spaces.

    The terms of a centring or projection are defined by their place, and keep their numbers.
    """
    centring = 2 if "double-centred" in terms.traits else int("centred" in terms.traits)
    fixed = max(terms.polynomial_terms, centring)
    kept = [number for number in components if number <= fixed]
    left, right = spaces(terms, [number for number in components if number > fixed])

    def follow(again: Expansion) -> list[int]:
        within = np.sum((again.triples.left[fixed:] @ left.T) ** 2, axis=1)
        within += np.sum((again.triples.right[fixed:] @ right.T) ** 2, axis=1)
        return kept + sorted((np.argsort(-within)[: len(left)] + fixed + 1).tolist())

    return follow
