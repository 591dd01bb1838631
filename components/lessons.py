"""Short lessons. Each sets up the workbench on a simulated series, and says what to do."""

from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from ssa_core.analysis import DataSettings, Group, Settings
from ssa_core.series.selection import Selection
from ssa_core.series.source import Source
from ssa_core.series.synthetic import Blend, blended
from ssa_core.text.translation import tr
from ssa_core.variants.recipe import Recipe

from .titles import SIMULATED_LESSON


@dataclass(frozen=True)
class Lesson:
    title: str
    do: str
    notice: str
    blends: dict[str, Blend]
    window: int
    groups: dict[str, tuple[int, ...]] = field(default_factory=dict)  # named in English
    reach: Literal["step", "horizon"] = "step"  # how far ahead the error table scores

    @property
    def settings(self) -> Settings:
        """On the first series, with the last group active."""
        groups = tuple(
            Group(name, members, color) for color, (name, members) in enumerate(self.groups.items())
        )
        return Settings(
            DataSettings(selection=Selection(tuple(self.blends)[:1])), Recipe(self.window), groups
        )


# The one lesson that runs on the user's own data (tabs/learn/paper.py).
PAPER, PAPER_TITLE = "paper", tr("The ENA paper, reproduced")

LESSONS = {
    "polygon": Lesson(
        tr("Why a cycle draws a polygon"),
        tr("Click the pair 2–3, then switch to Vectors and look at 2 and 3. Do the same for 4–5."),
        tr(
            "A cycle needs two components, a sine and a cosine. Drawn against each other they go round a circle, "
            "and stop at the same 12 points each year, or at 5 for the 5-month cycle."
        ),
        {"Simulated": Blend(n=239, rise=0, noise=0.2)},
        120,
        {"Level": (1,), "Cycle": ()},
    ),
    "window": Lesson(
        tr("What L does"),
        tr(
            "This series has cycles of 12 and 14 months. Drag L up to 168, then use Suggest groups."
        ),
        tr(
            "A short window sees one cycle that swells and fades. To tell two cycles apart it must hold a whole "
            "beat, here 84 months; then the heatmap shows two clean blocks."
        ),
        {"Simulated": Blend(n=336, rise=0, second_period=14, noise=0.3)},
        24,
        {"Level": (1,), "Cycles": (2, 3)},
    ),
    "equal": Lesson(
        tr("Two cycles of equal amplitude"),
        tr(
            "Compare each group with its dashed true cycle. Then click “Separate them” above the chart."
        ),
        tr(
            "SSA sorts by strength. Four components of equal strength can be any mixture of the two cycles, so "
            "no grouping parts them. Derivatives do, since they make the faster cycle the stronger."
        ),
        {
            "Simulated": Blend(
                rise=0,
                amplitude=2,
                second_amplitude=2,
                second_period=7,
                noise=0.3,
                seed=2,
            )
        },
        120,
        {"Level": (1,), "First": (2, 3), "Second": (4, 5)},
    ),
    "mssa": Lesson(
        tr("When MSSA helps"),
        tr("The cycle in “Noisy” is lost. On the Data tab tick “Clean” too, and come back."),
        tr(
            "The series share a period, so the clean one fixes the singular vectors, and the noisy one need only "
            "give amplitude and phase. Series with nothing in common would gain nothing."
        ),
        {
            "Noisy": Blend(rise=0, second_amplitude=0, amplitude=0.8, period=17, noise=3, seed=9),
            "Clean": Blend(rise=0, second_amplitude=0, period=17, noise=0.3),
        },
        120,
        {"Level": (1,), "Strongest pair": (2, 3)},
    ),
    "close": Lesson(
        tr("When even a long window is too short"),
        tr(
            "The periods are 12 and 13 months. Open “Separate better”, untick Level, and choose By ESPRIT."
        ),
        tr(
            "The SVD insists that its parts be orthogonal, and over this record these two cycles are not. Oblique "
            "methods drop that demand, so they can be right although the w-correlation stays above zero."
        ),
        {"Simulated": Blend(n=168, rise=0, second_amplitude=2, second_period=13, noise=0.1)},
        84,
        {"Level": (1,), "First": (2, 3), "Second": (4, 5)},
    ),
    "flattery": Lesson(
        tr("How filtering before splitting flatters a forecast"),
        tr(
            "This is pure noise, which nothing can predict. Read the error table, then try other groups and L."
        ),
        tr(
            "In sample the filter seems to cut the error, because it has seen the months that it predicts. "
            "Out of sample, refitted on the past alone, the gain is gone."
        ),
        {"Noise": Blend(rise=0, second_amplitude=0, n=600, amplitude=0, noise=1)},
        3,
        {"Signal": (1,)},
    ),
    "hybrid": Lesson(
        tr("Where SSA does help a forecast"),
        tr(
            "This simulated series rises, and has cycles of 12 and 42 months. Read the error table, "
            "which scores 1–12 months ahead."
        ),
        tr(
            "The hybrid continues the trend and cycles by SSA, and leaves the rest to PAR(p). Over a year, out of "
            "sample, it beats PAR(p) alone, which looks back too few months to follow the slow cycle."
        ),
        {"Simulated": Blend(n=360, rise=20, second_period=42, noise=0.5)},
        120,
        {"Signal": (1, 2, 3, 4, 5, 6)},
        reach="horizon",
    ),
}


@cache
def lesson_source(name: str) -> Source:
    return blended(SIMULATED_LESSON, LESSONS[name].blends)
