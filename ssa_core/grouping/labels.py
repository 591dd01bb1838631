"""What each component is, in the words that name groups: English, as they are stored."""

import numpy as np

from ..series.timestep import step_of
from ..ssa.decomposition import Decomposition, expansion
from ..text.group_names import as_stored
from ..text.kinds.grouping import TREND
from ..text.translation import in_english

_FEWEST_CYCLES = 2.5  # in the record; a slower swing is trend


def component_labels(d: Decomposition) -> list[str]:
    """The trend's name, or a period such as "12 months". The members of one cycle have one label."""
    channels = expansion(d).embedding.channels
    step = step_of(channels.index)
    cycles = len(channels.values) / d.periods
    wcorrelation = np.abs(d.wcorrelation())
    labels: list[str] = []
    for at, count in enumerate(cycles):
        apart = np.abs(cycles[:at] - count)
        mixed = (apart < 0.1 * count) & (wcorrelation[at, :at] > 0.5)
        partners = np.flatnonzero((cycles[:at] >= _FEWEST_CYCLES) & ((apart < 0.6) | mixed))
        if count < _FEWEST_CYCLES:
            labels.append(as_stored(TREND()))
        elif partners.size:
            labels.append(labels[partners[0]])
        else:
            labels.append(in_english(step.duration(d.periods[at])))
    return labels
