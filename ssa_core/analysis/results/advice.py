"""What is wrong with a grouping, and the move that mends it."""

from dataclasses import dataclass

import numpy as np

from ...text.formats import quoted
from ..analysis import Analysis

_SPLIT, _MIXED = 0.85, 0.4  # w-correlations


@dataclass(frozen=True)
class Advice:
    """The mend is to move `components` into the group at `place`."""

    text: str
    mend: str
    components: tuple[int, ...]
    place: int
    mixed: tuple[str, ...] = ()  # groups that might be separated instead


def advice(analysis: Analysis) -> list[Advice]:
    d, groups = analysis.decomposition, analysis.settings.groups
    owner = {number: place for place, group in enumerate(groups) for number in group.components}
    wcor, found, said = d.wcorrelation(), [], set()
    for first in range(1, d.n_components):
        homes, tie = (owner.get(first), owner.get(first + 1)), wcor[first - 1, first]
        closest = tie >= np.sort(wcor[first - 1 : first + 1])[:, -2].max()
        if (
            homes[0] != homes[1]
            and tie > _SPLIT
            and closest
            and (period := analysis.pair_period(first))
        ):
            held = first if homes[0] is not None else first + 1
            stray, place = 2 * first + 1 - held, owner[held]
            text = (
                f"The pair {first}–{first + 1} ({analysis.record.step.duration(period)}) is split."
            )
            found.append(
                Advice(text, f"Put {stray} in {quoted(groups[place].name, 16)}", (stray,), place)
            )
            said.add(frozenset(homes))
    places = [place for place, group in enumerate(groups) if group.components]
    between = np.triu(np.abs(analysis.separability()[:-1, :-1]), 1)
    for i, j in np.argwhere(between >= _MIXED):
        a, b = groups[places[i]], groups[places[j]]
        if frozenset((places[i], places[j])) not in said:
            text = f"{quoted(a.name, 16)} and {quoted(b.name, 16)} are mixed (w-correlation {between[i, j]:.2f})."
            found.append(Advice(text, "Merge them", b.components, places[i], (a.name, b.name)))
    return found
