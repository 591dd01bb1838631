"""The engine's refusals in the page's words.

The engine names the argument at fault ("max_order is 0, but must be…"), as a programmer needs.
An analyst needs the name that the page gives to that setting.
"""

from ssa_core import SsaError
from ssa_core.text.translation import naming_arguments, said, tr

_NAMES = {
    "cycles": tr("The number of cycles"),
    "distance": tr("BDS ε"),
    "encoding": tr("The encoding"),
    "epsilon": tr("BDS ε"),
    "first_year": tr("The first year"),
    "forgetting": tr("The forgetting factor"),
    "header": tr("The header line"),
    "horizon": tr("The horizon"),
    "id_column": tr("The column that names the series"),
    "keep": tr("A column to read as a series"),
    "max_iterations": tr("The limit on iterations"),
    "max_order": tr("The highest order"),
    "n_components": tr("The number of components to compute"),
    "orders": tr("An order"),
    "origins": tr("The number of origins"),
    "period": tr("The seasonal period"),
    "rank": tr("The rank"),
    "rate": tr("The rate of false alarms"),
    "scenarios": tr("The number of scenarios"),
    "seed": tr("The seed"),
    "series": tr("The choice of series"),
    "sheet": tr("The sheet"),
    "start": tr("The start"),
    "surrogates": tr("The number of surrogates"),
    "time": tr("The time column"),
    "timezone": tr("The time zone"),
    "tol": tr("The tolerance"),
    "value": tr("The column of values"),
    "window": tr("The window"),
}


def for_the_page(error: SsaError) -> str:
    with naming_arguments(_NAMES):
        return str(said(error))
