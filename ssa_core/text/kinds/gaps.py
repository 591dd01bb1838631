"""How gaps were filled, and why that way."""

from ..notices import Kind

FILLED_BY_LINES = Kind(
    "{count:,} missing value in {names:quoted} filled by interpolation.",
    "{count:,} missing values in {names:quoted} filled by interpolation.",
    option="gaps",
)
FILLED_BY_SSA = Kind(
    "{count:,} missing value in {names:quoted} filled by {method} {ssa} (L = {window}, rank {rank}).",
    "{count:,} missing values in {names:quoted} filled by {method} {ssa} (L = {window}, rank {rank}).",
    option="gaps",
)
TOO_SHORT_FOR_SSA_FILLING = Kind("A series is too short for SSA filling.", option="gaps")
TOO_SPARSE_FOR_SSA_FILLING = Kind(
    "Over half of a series is missing, too much for SSA filling.", option="gaps"
)
TOO_LARGE_FOR_SSA_FILLING = Kind("The record is too large to fill by SSA quickly.", option="gaps")
FILLED_BY_SEASONS = Kind(
    "{count:,} missing value in {names:quoted} filled by seasonal means with decaying anomalies.",
    "{count:,} missing values in {names:quoted} filled by seasonal means with decaying anomalies.",
    option="gaps",
)
