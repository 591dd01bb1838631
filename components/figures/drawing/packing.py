"""Arrays in Plotly's binary form, which is smaller and quicker to read than a list."""

import base64
from typing import Any

import numpy as np

from ssa_core.arrays import Array


def packed(values: Any) -> dict[str, str]:
    array: Array = np.ascontiguousarray(values, dtype="<f8")
    form = {"dtype": "f8", "bdata": base64.b64encode(array.tobytes()).decode()}
    return form | ({"shape": f"{array.shape[0]},{array.shape[1]}"} if array.ndim == 2 else {})


def unpacked(form: dict[str, str]) -> Array:
    """The array that `packed` was given."""
    values = np.frombuffer(base64.b64decode(form["bdata"]), dtype="<f8")
    return values.reshape([int(size) for size in form.get("shape", "-1").split(",")])
