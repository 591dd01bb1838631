"""Which operations suit which decompositions. The library's errors and the page's disabled
controls both come from this table."""

from collections.abc import Collection
from typing import Literal

from ..errors import SsaError
from ..text.translation import tr

# What a decomposition is: its method, its data, and what has been done to it.
Trait = Literal[
    "basic", "toeplitz", "centred", "double-centred", "robust", "projection",
    "one series", "incomplete", "complex", "image", "separated", "staged",
]  # fmt: skip

_NOT_IN_TIME = tr("An image has no one direction of time.")
_REAL_ONLY = tr("It is defined here for real series only.")
_SERIES_ONLY: dict[Trait, str] = {"image": _NOT_IN_TIME, "complex": _REAL_ONLY}
_CENTRED = tr("Centring fixes its first components, which a rotation would undo.")
_ROTATIONS: dict[Trait, str] = _SERIES_ONLY | {
    "toeplitz": tr("Toeplitz SSA's right vectors are not orthogonal, which it needs."),
    "centred": _CENTRED,
    "double-centred": _CENTRED,
    "projection": tr("Projection fixes its first components, which a rotation would undo."),
}
_NO_FILTER = tr(
    "The part that is taken out first rests on the whole record, so it is no moving filter."
)
_WHOLE = tr("It needs series without gaps.")

UNSUITED: dict[str, dict[Trait, str]] = {
    "toeplitz": _SERIES_ONLY | {"incomplete": _WHOLE},
    "centred": _SERIES_ONLY,
    "double-centred": _SERIES_ONLY,
    "projection": _SERIES_ONLY,
    "robust": _SERIES_ONLY | {"incomplete": _WHOLE},
    "periods": _SERIES_ONLY,
    "suggest": _SERIES_ONLY,
    "forecast": _SERIES_ONLY,
    "roots": {"image": tr("Use image_roots for an image.")},
    "derivative": _ROTATIONS,
    "oblique": _ROTATIONS,
    "esprit": _ROTATIONS,
    "amuse": _ROTATIONS,
    "varimax": _ROTATIONS | {"one series": tr("It takes two or more series.")},
    "cadzow": {
        "toeplitz": tr("It iterates basic SSA, which would undo the Toeplitz assumption."),
        "centred": tr("It iterates basic SSA, which does not centre."),
        "double-centred": tr("It iterates basic SSA, which does not centre."),
        "projection": tr("It iterates basic SSA, which does not project."),
    },
    "filter": _SERIES_ONLY
    | {
        "centred": _NO_FILTER,
        "double-centred": _NO_FILTER,
        "projection": _NO_FILTER,
        "robust": tr("Discounting outliers is not linear, so no filter gives these components."),
        "staged": tr("These components filter what an earlier stage left, not the data."),
    },
    "bootstrap": _SERIES_ONLY
    | {
        "separated": tr("The replicates would not be separated as the data were."),
        "staged": tr("An earlier stage has taken part of the noise out."),
    },
    "weighted cadzow": {"incomplete": _WHOLE},
    "red noise": _SERIES_ONLY
    | {
        "separated": tr("Separated components are not chosen by strength, as the test assumes."),
        "staged": tr("An earlier stage has taken part of the noise out."),
        "robust": tr("Red noise has no outliers to discount."),
    },
}

# As the subject of a sentence.
OPERATIONS = {
    "toeplitz": tr("Toeplitz SSA"),
    "centred": tr("Centred SSA"),
    "double-centred": tr("Double-centred SSA"),
    "projection": tr("SSA with projection"),
    "robust": tr("Robust SSA"),
    "periods": tr("Measuring periods"),
    "suggest": tr("Suggesting groups"),
    "forecast": tr("Forecasting"),
    "roots": tr("Finding roots"),
    "derivative": tr("Separation with derivatives"),
    "oblique": tr("Oblique separation"),
    "esprit": tr("Separation by ESPRIT"),
    "amuse": tr("Separation by AMUSE"),
    "varimax": tr("Varimax rotation"),
    "cadzow": tr("Cadzow's method"),
    "filter": tr("The frequency response"),
    "bootstrap": tr("The bootstrap"),
    "weighted cadzow": tr("Cadzow's weighted method"),
    "red noise": tr("The test against red noise"),
}


def obstacle(operation: str, traits: Collection[Trait]) -> str:
    """Why the operation does not suit a decomposition with these traits; "" if it does."""
    return next((why for trait, why in UNSUITED.get(operation, {}).items() if trait in traits), "")


def require(operation: str, traits: Collection[Trait]) -> None:
    if why := obstacle(operation, traits):
        raise SsaError(
            tr("{operation} does not apply here. {why}", operation=OPERATIONS[operation], why=why)
        )
