"""The engine's refusals in the page's words.

The engine names the argument at fault ("max_order is 0, but must be…"), as a programmer needs.
An analyst needs the name that the page gives to that setting.
"""

import re

from ssa_core import SsaError

_NAMES = {
    "cycles": "The number of cycles",
    "distance": "BDS ε",
    "encoding": "The encoding",
    "epsilon": "BDS ε",
    "first_year": "The first year",
    "forgetting": "The forgetting factor",
    "header": "The header line",
    "horizon": "The horizon",
    "max_iterations": "The limit on iterations",
    "max_order": "The highest order",
    "n_components": "The number of components to compute",
    "orders": "An order",
    "origins": "The number of origins",
    "period": "The seasonal period",
    "rank": "The rank",
    "rate": "The rate of false alarms",
    "scenarios": "The number of scenarios",
    "seed": "The seed",
    "sheet": "The sheet",
    "start": "The start",
    "surrogates": "The number of surrogates",
    "time": "The time column",
    "timezone": "The time zone",
    "tol": "The tolerance",
    "value": "The column of values",
    "window": "The window",
}
# The subject of the message, which may follow the name of a file or of a series.
_ARGUMENT = re.compile(r"(?:^|(?<=: ))[a-z][a-z_]*(?= is .*(?:, but must|, which|; use))")


def for_the_page(error: SsaError) -> str:
    text = _ARGUMENT.sub(lambda found: _NAMES.get(found[0], found[0]), str(error), count=1)
    return text.replace("a valid integer, got a number with a fractional part", "a whole number")
