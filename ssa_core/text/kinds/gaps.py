"""How gaps were filled, and why that way."""

from ..notices import Kind

FILLED_BY_LINES = Kind(
    "{count:,} missing value in {names:quoted} filled by interpolation.",
    "{count:,} missing values in {names:quoted} filled by interpolation.",
    option="gaps",
)
FILLED_BY_SSA = {
    "iterative": Kind(
        "{count:,} missing value in {names:quoted} filled by iterative {ssa} (L = {window}, rank {rank}).",
        "{count:,} missing values in {names:quoted} filled by iterative {ssa} (L = {window}, rank {rank}).",
        option="gaps",
    ),
    "subspace": Kind(
        "{count:,} missing value in {names:quoted} filled by subspace {ssa} (L = {window}, rank {rank}).",
        "{count:,} missing values in {names:quoted} filled by subspace {ssa} (L = {window}, rank {rank}).",
        option="gaps",
    ),
}
TOO_SHORT_FOR_SSA_FILLING = Kind("A series is too short for SSA filling.", option="gaps")
TOO_SPARSE_FOR_SSA_FILLING = Kind(
    "Over half of a series is missing, too much for SSA filling.", option="gaps"
)
TOO_LARGE_FOR_SSA_FILLING = Kind("The record is too large to fill by SSA quickly.", option="gaps")

# By method, for one series.
FILLED_BY_TRIAL = {
    "lines": Kind(
        "{count:,} missing value in {names:quoted} filled by interpolation. On hidden stretches its RMSE "
        "was {error:.4g}, and no other method was clearly better.",
        "{count:,} missing values in {names:quoted} (up to {longest:,} in a row) filled by interpolation. "
        "On hidden stretches its RMSE was {error:.4g}, and no other method was clearly better.",
        option="gaps",
    ),
    "seasonal": Kind(
        "{count:,} missing value in {names:quoted} filled by seasonal means with decaying anomalies. On "
        "hidden stretches its RMSE was {error:.4g}, against {lines:.4g} for straight lines.",
        "{count:,} missing values in {names:quoted} (up to {longest:,} in a row) filled by seasonal means "
        "with decaying anomalies. On hidden stretches its RMSE was {error:.4g}, against {lines:.4g} for "
        "straight lines.",
        option="gaps",
    ),
    "drifting": Kind(
        "{count:,} missing value in {names:quoted} filled by seasonal means about a moving level, with "
        "decaying anomalies. On hidden stretches its RMSE was {error:.4g}, against {lines:.4g} for "
        "straight lines.",
        "{count:,} missing values in {names:quoted} (up to {longest:,} in a row) filled by seasonal means "
        "about a moving level, with decaying anomalies. On hidden stretches its RMSE was {error:.4g}, "
        "against {lines:.4g} for straight lines.",
        option="gaps",
    ),
    "ssa": Kind(
        "{count:,} missing value in {names:quoted} filled by SSA. On hidden stretches its RMSE was "
        "{error:.4g}, against {lines:.4g} for straight lines.",
        "{count:,} missing values in {names:quoted} (up to {longest:,} in a row) filled by SSA. On hidden "
        "stretches its RMSE was {error:.4g}, against {lines:.4g} for straight lines.",
        option="gaps",
    ),
    "mssa": Kind(
        "{count:,} missing value in {names:quoted} filled by MSSA with {companions:quoted}. On hidden "
        "stretches its RMSE was {error:.4g}, against {lines:.4g} for straight lines.",
        "{count:,} missing values in {names:quoted} (up to {longest:,} in a row) filled by MSSA with "
        "{companions:quoted}. On hidden stretches its RMSE was {error:.4g}, against {lines:.4g} for "
        "straight lines.",
        option="gaps",
    ),
}

# By method, for all the series that it filled.
MANY_FILLED_BY_TRIAL = {
    "lines": Kind(
        "{count:,} missing value in {names:quoted} filled by interpolation. On hidden stretches no other "
        "method was clearly better.",
        "{count:,} missing values in {names:quoted} filled by interpolation. On hidden stretches no other "
        "method was clearly better.",
        option="gaps",
    ),
    "seasonal": Kind(
        "{count:,} missing value in {names:quoted} filled by seasonal means with decaying anomalies. On "
        "hidden stretches its RMSE was typically {share:.0%} of that of straight lines.",
        "{count:,} missing values in {names:quoted} filled by seasonal means with decaying anomalies. On "
        "hidden stretches its RMSE was typically {share:.0%} of that of straight lines.",
        option="gaps",
    ),
    "drifting": Kind(
        "{count:,} missing value in {names:quoted} filled by seasonal means about a moving level, with "
        "decaying anomalies. On hidden stretches its RMSE was typically {share:.0%} of that of straight "
        "lines.",
        "{count:,} missing values in {names:quoted} filled by seasonal means about a moving level, with "
        "decaying anomalies. On hidden stretches its RMSE was typically {share:.0%} of that of straight "
        "lines.",
        option="gaps",
    ),
    "ssa": Kind(
        "{count:,} missing value in {names:quoted} filled by SSA. On hidden stretches its RMSE was "
        "typically {share:.0%} of that of straight lines.",
        "{count:,} missing values in {names:quoted} filled by SSA. On hidden stretches its RMSE was "
        "typically {share:.0%} of that of straight lines.",
        option="gaps",
    ),
    "mssa": Kind(
        "{count:,} missing value in {names:quoted} filled by MSSA with related series. On hidden "
        "stretches its RMSE was typically {share:.0%} of that of straight lines.",
        "{count:,} missing values in {names:quoted} filled by MSSA with related series. On hidden "
        "stretches its RMSE was typically {share:.0%} of that of straight lines.",
        option="gaps",
    ),
}

# By method, where no stretches could be hidden.
FILLED_UNTRIED = {
    "lines": Kind(
        "{count:,} missing value in {names:quoted} filled by interpolation. The record is too short or "
        "too sparse for a trial of other methods.",
        "{count:,} missing values in {names:quoted} filled by interpolation. The record is too short or "
        "too sparse for a trial of other methods.",
        option="gaps",
    ),
    "drifting": Kind(
        "{count:,} missing value in {names:quoted} filled by seasonal means about a moving level, with "
        "decaying anomalies. The record is too short or too sparse for a trial of other methods.",
        "{count:,} missing values in {names:quoted} filled by seasonal means about a moving level, with "
        "decaying anomalies. The record is too short or too sparse for a trial of other methods.",
        option="gaps",
    ),
}
