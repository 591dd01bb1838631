"""Ways to suggest groups."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial
from typing import Any, Literal, get_args

import numpy as np

from ..arrays import Array
from ..errors import SsaError, one_of, positive_number, whole_number
from ..linalg.periodogram import periodogram
from ..plain import from_plain
from ..series.timestep import step_of
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.suitability import require
from ..text.group_names import as_stored
from ..text.kinds import grouping as kinds
from ..text.translation import in_english, tr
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
    """Suggest which components belong together.

    Parameters
    ----------
    d : Decomposition
        Of real series.
    method : {"auto", "share", "criterion", "wcor", "vectors", "bands"}, default "auto"
        "auto" gives the trend, and the cycles that stand above red noise. "share" and "criterion"
        give the leading components, up to a share of the energy or as many as an information
        criterion keeps. "wcor" and "vectors" cluster them, by w-correlation or by the spectra of
        their singular vectors. "bands" sorts them by frequency.
    **options
        Each method has its own.

        - "auto": `season` merges the cycles of that period and its harmonics.
        - "share": `share` (0.99) is the share of the energy to reach.
        - "wcor" and "vectors": the leading `count` (20) components go into `clusters` (6).
        - "bands": the leading `count` (20) are sorted into the bands that `periods` (24 and 9
          steps) divide, each where `threshold` (0.8) of its power lies.

    Returns
    -------
    dict of str to list of int
        Groups by name, as `Decomposition.split` takes them. Where the series has dates, periods
        are named in calendar units, such as "12 months".

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> noisy = 10 + x + np.random.default_rng(0).normal(0, 0.2, 120)
    >>> ssa.suggest_groups(ssa.decompose(noisy, window=60))
    {'Trend': [1], '12 steps': [2, 3]}
    """
    known = [field.name for field in fields(SuggestOptions)]
    unknown = [name for name in options if name not in known]
    if unknown:
        raise SsaError(
            tr(
                "There is no option {name!r}. The options are {known}.",
                name=unknown[0],
                known=", ".join(known),
            )
        )
    found = suggestions(d, method, from_plain(SuggestOptions, options))
    return {group.name: list(group.components) for group in found}


def suggestions(
    d: Decomposition, method: SuggestMethod, options: SuggestOptions, filled: Array | None = None
) -> list[Suggestion]:
    """`filled` is time × series: True at the points that were filled, which are no evidence."""
    one_of("method", method, get_args(SuggestMethod))
    require("suggest", expansion(d).traits)
    if not d.n_components:
        return []
    if method == "auto":
        return trend_and_cycles(d, options.season, filled)
    if method == "criterion":
        return [_signal(max(1, signal_rank(d, filled)), as_stored(kinds.RANK_BY_CRITERION()))]
    return _SORTINGS[method](d, options)


def _by_share(d: Decomposition, options: SuggestOptions) -> list[Suggestion]:
    reached = np.cumsum(d.shares)
    wanted = positive_number(tr("The share of energy"), options.share, 1)
    rank = min(int(np.searchsorted(reached, wanted - 1e-12)) + 1, d.n_components)
    share = reached[rank - 1]
    why = kinds.SHARE_NOT_REACHED if share < wanted - 1e-12 else kinds.SHARE_REACHED
    return [_signal(rank, as_stored(why(share=share)))]


def _signal(rank: int, evidence: str) -> Suggestion:
    return Suggestion(as_stored(kinds.SIGNAL()), tuple(range(1, rank + 1)), evidence)


def _sorted_count(d: Decomposition, count: int) -> int:
    return min(whole_number(tr("The number of components to sort"), count, 1), d.n_components)


def linkage(d: Decomposition, by: Clustered, count: int) -> Array:
    """SciPy's table of complete-linkage merges among the first `count` components.

    "wcor" uses the distance (1 − w) / 2. Singular vectors are orthogonal, so all equally far
    apart as they stand; "vectors" uses the Hellinger distance of their periodograms.
    """
    from scipy.cluster import hierarchy
    from scipy.spatial.distance import pdist

    count = _sorted_count(d, count)
    if count < 2:
        raise SsaError(tr("Clustering takes two or more components."))
    if by == "wcor":
        distances = (1 - d.wcorrelation()[:count, :count][np.triu_indices(count, 1)]) / 2
    else:
        distances = pdist(np.sqrt(periodogram(d.shared_vectors.T[:count]) / 2))
    return hierarchy.linkage(distances, "complete")


def cluster_labels(merges: Array, clusters: int) -> Array:
    """Each component's cluster, numbered from 0 by first appearance."""
    from scipy.cluster.hierarchy import cut_tree

    clusters = min(whole_number(tr("The number of clusters"), clusters, 1), len(merges) + 1)
    return np.asarray(cut_tree(merges, n_clusters=clusters)[:, 0])


def _by_clusters(d: Decomposition, options: SuggestOptions, by: Clustered) -> list[Suggestion]:
    labels = cluster_labels(linkage(d, by, options.count), options.clusters)
    groups: list[Suggestion] = []
    for label in range(labels.max() + 1):
        members, outside = np.flatnonzero(labels == label), np.flatnonzero(labels != label)
        name = _name_by_period(d, members)
        if name is None or any(group.name == name for group in groups):
            name = as_stored(kinds.CLUSTER(number=label + 1))
        largest = np.abs(d.wcorrelation()[np.ix_(members, outside)]).max(initial=0)
        why = kinds.CLUSTER_CORRELATION(wcorrelation=largest)
        groups.append(Suggestion(name, numbers(members), as_stored(why)))
    return groups


def _name_by_period(d: Decomposition, members: Array) -> str | None:
    """None where the components are neither all slow nor all of one period."""
    channels, periods = expansion(d).embedding.channels, d.periods[members]
    if (periods > len(channels.values) / 2).all():
        return as_stored(kinds.TREND())
    if periods.max() < 1.1 * periods.min():
        return in_english(step_of(channels.index).duration(periods[0]))
    return None


def band_shares(d: Decomposition, bands: list[tuple[float, float]], count: int) -> Array:
    """Component × band: the share of power at frequencies from a band's start to before its end."""
    rows = []
    for number in range(1, _sorted_count(d, count) + 1):
        f, power = d.periodogram(number)
        rows.append([power[(low <= f) & (f < high)].sum() for low, high in bands])
    return np.array(rows)


def _by_bands(d: Decomposition, options: SuggestOptions) -> list[Suggestion]:
    periods = sorted(
        {positive_number(tr("A period"), period) for period in options.periods}, reverse=True
    )
    if not periods:
        raise SsaError(tr("Frequency bands need at least one period to divide them."))
    edges = [0, *(1 / period for period in periods), np.inf]
    shares = band_shares(d, list(itertools.pairwise(edges)), options.count)
    step = step_of(expansion(d).embedding.channels.index)
    durations = [step.duration(period) for period in periods]
    names = [
        kinds.SLOWEST_BAND(shortest=durations[0]),
        *(kinds.BAND(longest=a, shortest=b) for a, b in itertools.pairwise(durations)),
        kinds.FASTEST_BAND(longest=durations[-1]),
    ]
    threshold = positive_number(tr("The threshold"), options.threshold, 1)
    groups = []
    for band, name in enumerate(names):
        members = np.flatnonzero((shares.argmax(axis=1) == band) & (shares[:, band] >= threshold))
        if members.size:
            why = kinds.POWER_IN_BAND(share=shares[members, band].min())
            groups.append(Suggestion(as_stored(name), numbers(members), as_stored(why)))
    return groups


# These sort the components as they are, and weigh no evidence.
_SORTINGS: dict[SuggestMethod, Callable[[Decomposition, SuggestOptions], list[Suggestion]]] = {
    "share": _by_share,
    "wcor": partial(_by_clusters, by="wcor"),
    "vectors": partial(_by_clusters, by="vectors"),
    "bands": _by_bands,
}
