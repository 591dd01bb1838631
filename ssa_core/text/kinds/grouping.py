"""The names of suggested groups, and the evidence for each. A duration reads as "12 months".

Projects hold these in English, and `group_names` knows them by it: one that is reworded stays too.
"""

from ..notices import Kind

# Names
TREND = Kind("Trend")
FIRST_STAGE = Kind("first stage")
SIGNAL = Kind("Signal")
LEADING = Kind("Leading")
SEASON = Kind("Season of {duration}")
OTHER_CYCLES = Kind("Other cycles")
CLUSTER = Kind("Cluster {number}")
SLOWEST_BAND = Kind("Over {shortest}")
BAND = Kind("{shortest} to {longest}")
FASTEST_BAND = Kind("Up to {longest}")
# The browser makes these two, in assets/framework/grouping.js.
NUMBERED = Kind("Group {number}")
MORE = Kind("{number} more")
# The lessons start with these, in components/lessons.py.
LEVEL = Kind("Level")
CYCLE = Kind("Cycle")
CYCLES = Kind("Cycles")
FIRST = Kind("First")
SECOND = Kind("Second")
STRONGEST_PAIR = Kind("Strongest pair")
# The lesson on the ENA paper makes this one.
HARMONIC = Kind("Harmonic")

# Evidence
SLOW_POWER = Kind("{share:.0%} of its power is at periods over {duration}.")
PEAK_OVER_NOISE = Kind(
    "Its peak is {height:,.0f} times the red noise there; chance reaches about {chance:.0f}."
)
PEAK_FAR_OVER_NOISE = Kind(
    "Its peak is over a million times the red noise there; chance reaches about {chance:.0f}."
)
NO_SHARP_LINE = Kind("No sharp line, but an information criterion tells it from the noise.")
NOTHING_OVER_NOISE = Kind("No trend or cycle stands above red noise.")
SHARE_REACHED = Kind("They hold {share:.2%} of the energy.")
SHARE_NOT_REACHED = Kind("They hold {share:.2%} of the energy. That is all that were computed.")
RANK_BY_CRITERION = Kind(
    "One more would not lower the residual's unpredictable part by more than chance does."
)
CLUSTER_CORRELATION = Kind("Its largest w-correlation with another cluster is {wcorrelation:.2f}.")
POWER_IN_BAND = Kind("Each has at least {share:.0%} of its power in this band.")
