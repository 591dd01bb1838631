"""Ways to suggest groups."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..arrays import Array
from ..errors import SsaError, one_of, positive_number, whole_number
from ..linalg.periodogram import periodogram
from ..plain import from_plain
from ..series.timestep import step_of
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.suitability import require
from .trend_and_cycles import Suggestion, numbers, signal_rank, trend_and_cycles

SuggestMethod = Literal["auto", "share", "criterion", "wcor", "vectors", "bands"]
Clustered = Literal["wcor", "vectors"]


@dataclass(frozen=True)
class SuggestOptions:
    season: int | None = None  # auto: merge the cycles of this period and its harmonics
    share: float = 0.99  # share: of the energy
    count: int = 20  # wcor, vectors, bands: how many leading components to sort
    clusters: int = 6  # wcor, vectors
    periods: tuple[float, ...] = (24, 9)  # bands: the periods, in steps, between the bands
    threshold: float = 0.8  # bands: the share of a component's power that must lie in one


def suggest_groups(
    d: Decomposition, method: SuggestMethod = "auto", **options: Any
) -> dict[str, list[int]]:
    """Groups by name, such as {"Trend": [1], "12 months": [2, 3]}.

    "auto": the trend, and the cycles that stand above red noise. `season=12` merges the cycles
        of that period and its harmonics.
    "share", "criterion": the leading components, up to a `share` of the energy, or as many as
        an information criterion keeps.
    "wcor", "vectors": the first `count` components in `clusters` clusters, by w-correlation or
        by the spectra of their singular vectors.
    "bands": the first `count` components by the band, between `periods`, that holds a
        `threshold` share of their power.
    """
    for name in options.keys() - vars(SuggestOptions()).keys():
        raise SsaError(
            f"There is no option {name!r}. The options are {', '.join(vars(SuggestOptions()))}."
        )
    found = suggestions(d, method, from_plain(SuggestOptions, options))
    return {group.name: list(group.components) for group in found}


def suggestions(
    d: Decomposition, method: SuggestMethod, options: SuggestOptions
) -> list[Suggestion]:
    suggest = _METHODS[one_of("method", method, _METHODS)]
    require("suggest", expansion(d).traits)
    return suggest(d, options) if d.n_components else []


def _by_share(d: Decomposition, options: SuggestOptions) -> list[Suggestion]:
    reached = np.cumsum(d.shares)
    wanted = positive_number("The share of energy", options.share, 1)
    rank = min(int(np.searchsorted(reached, wanted - 1e-12)) + 1, d.n_components)
    short = " That is all that were computed." if reached[rank - 1] < wanted - 1e-12 else ""
    why = f"They hold {reached[rank - 1]:.2%} of the energy.{short}"
    return [Suggestion("Signal", tuple(range(1, rank + 1)), why)]


def _by_criterion(d: Decomposition, _: SuggestOptions) -> list[Suggestion]:
    why = "One more would not lower the residual's unpredictable part by more than chance does."
    return [Suggestion("Signal", tuple(range(1, max(1, signal_rank(d)) + 1)), why)]


def _sorted_count(d: Decomposition, count: int) -> int:
    return min(whole_number("The number of components to sort", count, 1), d.n_components)


def linkage(d: Decomposition, by: Clustered, count: int) -> Array:
    """SciPy's table of complete-linkage merges among the first `count` components.

    "wcor" uses the distance (1 − w) / 2. Singular vectors are orthogonal, so all equally far
    apart as they stand; "vectors" uses the Hellinger distance of their periodograms.
    """
    from scipy.cluster import hierarchy
    from scipy.spatial.distance import pdist

    count = _sorted_count(d, count)
    if count < 2:
        raise SsaError("Clustering takes two or more components.")
    if by == "wcor":
        distances = (1 - d.wcorrelation()[:count, :count][np.triu_indices(count, 1)]) / 2
    else:
        distances = pdist(np.sqrt(periodogram(d.shared_vectors.T[:count]) / 2))
    return hierarchy.linkage(distances, "complete")


def cluster_labels(merges: Array, clusters: int) -> Array:
    """Each component's cluster, numbered from 0 by first appearance."""
    from scipy.cluster.hierarchy import cut_tree

    clusters = min(whole_number("The number of clusters", clusters, 1), len(merges) + 1)
    return np.asarray(cut_tree(merges, n_clusters=clusters)[:, 0])


def _clustered(by: Clustered) -> Callable[[Decomposition, SuggestOptions], list[Suggestion]]:
    def suggest(d: Decomposition, options: SuggestOptions) -> list[Suggestion]:
        labels = cluster_labels(linkage(d, by, options.count), options.clusters)
        channels, groups = expansion(d).embedding.channels, list[Suggestion]()
        for label in range(labels.max() + 1):
            members = np.flatnonzero(labels == label)
            periods, outside = d.periods[members], np.flatnonzero(labels != label)
            name = f"Cluster {label + 1}"
            if (periods > len(channels.values) / 2).all():
                name = "Trend"
            elif periods.max() < 1.1 * periods.min():
                name = step_of(channels.index).duration(periods[0])
            name = f"Cluster {label + 1}" if name in [group.name for group in groups] else name
            leak = np.abs(d.wcorrelation()[np.ix_(members, outside)]).max(initial=0)
            groups.append(
                Suggestion(
                    name,
                    numbers(members),
                    f"Its largest w-correlation with another cluster is {leak:.2f}.",
                )
            )
        return groups

    return suggest


def band_shares(d: Decomposition, bands: list[tuple[float, float]], count: int) -> Array:
    """Component × band: the share of power at frequencies from a band's start to before its end."""
    spectra = (d.periodogram(number) for number in range(1, _sorted_count(d, count) + 1))
    return np.array(
        [[power[(low <= f) & (f < high)].sum() for low, high in bands] for f, power in spectra]
    )


def _by_bands(d: Decomposition, options: SuggestOptions) -> list[Suggestion]:
    periods = sorted(
        {positive_number("A period", period) for period in options.periods}, reverse=True
    )
    if not periods:
        raise SsaError("Frequency bands need at least one period to divide them.")
    edges = [0, *(1 / period for period in periods), np.inf]
    shares = band_shares(d, list(itertools.pairwise(edges)), options.count)
    said = [step_of(expansion(d).embedding.channels.index).duration(period) for period in periods]
    names = [
        f"Over {said[0]}",
        *(f"{b} to {a}" for a, b in itertools.pairwise(said)),
        f"Up to {said[-1]}",
    ]
    threshold = positive_number("The threshold", options.threshold, 1)
    groups = []
    for band, name in enumerate(names):
        members = np.flatnonzero((shares.argmax(axis=1) == band) & (shares[:, band] >= threshold))
        if members.size:
            why = f"Each has at least {shares[members, band].min():.0%} of its power in this band."
            groups.append(Suggestion(name, numbers(members), why))
    return groups


_METHODS: dict[SuggestMethod, Callable[[Decomposition, SuggestOptions], list[Suggestion]]] = {
    "auto": lambda d, options: trend_and_cycles(d, options.season),
    "share": _by_share,
    "criterion": _by_criterion,
    "wcor": _clustered("wcor"),
    "vectors": _clustered("vectors"),
    "bands": _by_bands,
}
