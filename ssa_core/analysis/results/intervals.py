"""Bootstrap intervals for the groups on screen."""

from ...diagnostics.bootstrap import suggested_beside
from ...diagnostics.replicates import Replicates, replicate
from ...errors import SsaError
from ...progress import tracked
from ...ssa.decomposition import expansion
from ...text.translation import tr
from ...variants.recipe import Group
from ..analysis import Analysis
from ..caching import DECOMPOSITION, GROUPS, result
from .portrait import portrait

LEVEL = 0.95


@result(*GROUPS)
def intervals(analysis: Analysis, components: tuple[int, ...]) -> Replicates:
    """The signal is these components, every group, and the suggested groups that are apart."""
    if why := analysis.obstacle("bootstrap"):
        raise SsaError(tr("There are no bootstrap intervals here. {why}", why=why))
    return _replicates(analysis, components, tuple(sorted({*components, *analysis.grouped})))


@result(*GROUPS)
def trend_bands(analysis: Analysis) -> dict[tuple[int, ...], Replicates]:
    """By the components of each group that is a trend."""
    members = [group.components for group in analysis.groups if _is_trend(analysis, group)]
    if not members:
        raise SsaError(
            tr("There is no band, as no group is a trend. Put the slow components in one.")
        )
    found = tracked(tr("Band"), members, lambda components: intervals(analysis, components))
    return dict(zip(members, found, strict=True))


def _is_trend(analysis: Analysis, group: Group) -> bool:
    return portrait(analysis, group.components).slow


@result(*DECOMPOSITION)
def _replicates(
    analysis: Analysis, components: tuple[int, ...], grouped: tuple[int, ...]
) -> Replicates:
    d, record = analysis.decomposition, analysis.record
    others = [*grouped, *suggested_beside(d, grouped)]
    filling = record.gaps.chosen(record.observations, record.seasons, record.cache)
    return replicate(
        expansion(d), components, others, record.observations, record.seasons, filling.apply
    )
