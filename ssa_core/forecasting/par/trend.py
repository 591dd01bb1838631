"""What a fit has to tell: how its estimator suits a trend, and what its guards did."""

from ...text.notices import Notice
from .fit import ParFit


def fit_notices(fit: ParFit) -> tuple[Notice, ...]:
    return fit.choice.notices + fit.guards
