"""What a user can choose about a PAR(p) model."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ...arrays import Array
from ...errors import SsaError, one_of, whole_number
from ...text.translation import tr
from .orders import OrderRule

Estimator = Literal["yule-walker", "least-squares"]

DEFAULT_MAX_ORDER = 6


@dataclass(frozen=True)
class ParSpec:
    """`orders`, one for all seasons or one for each, overrules `rule`.

    `annual` gives PAR(p)-A, in which the mean of the previous cycle is one more regressor.
    Without an `estimator`, each series gets the one that suits its past.
    """

    rule: OrderRule = "pacf"
    orders: tuple[int, ...] | None = None
    max_order: int = DEFAULT_MAX_ORDER
    log: bool = False
    annual: bool = False
    estimator: Estimator | None = None


def given_orders(spec: ParSpec, period: int) -> Array | None:
    if spec.orders is None:
        one_of("orders", spec.rule, get_args(OrderRule))
        return None
    if len(spec.orders) not in (1, period):
        raise SsaError(
            tr(
                "{count} orders were given. Give one, or one for each of the {period} seasons.",
                count=len(spec.orders),
                period=period,
            )
        )
    return np.array([whole_number(tr("An order"), order, 0, 100) for order in spec.orders])
