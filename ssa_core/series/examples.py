"""The built-in examples. Each is a CSV file that carries its credit in its first lines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import resources

import numpy as np
import pandas as pd

from ..text.translation import tr
from .source import File, Source

# Of ONS's monthly ENA, 1931–2022: means in GWmed from January to December, the range of the
# logarithm's standard deviation, and the lag-1 correlation of log anomalies.
_ENA = {
    "SE": ([65.8, 70.9, 69.1, 54.7, 39.8, 32.5, 25.6, 20.5, 19.6, 23.7, 31.4, 48.1], (0.19, 0.28), 0.75),
    "S": ([7.5, 8.3, 7.1, 6.5, 8.6, 10.6, 10.9, 10.0, 11.6, 13.4, 9.3, 7.4], (0.51, 0.81), 0.61),
    "NE": ([13.5, 14.2, 14.1, 11.4, 6.9, 4.6, 3.8, 3.3, 2.9, 3.2, 5.3, 9.8], (0.34, 0.50), 0.83),
    "N": ([15.8, 22.8, 27.0, 27.2, 20.5, 10.7, 5.3, 3.2, 2.3, 2.4, 4.1, 8.4], (0.21, 0.38), 0.79),
}  # fmt: skip
_ENA_CORRELATION = [
    [1.00, 0.20, 0.49, 0.32],
    [0.20, 1.00, -0.23, -0.24],
    [0.49, -0.23, 1.00, 0.58],
    [0.32, -0.24, 0.58, 1.00],
]


def simulated_ena(years: int = 82, seed: int = 1931) -> pd.DataFrame:
    """Lognormal monthly series in MWmed, with the means and correlations of real ENA."""
    means, spreads, phi = (np.array(column) for column in zip(*_ENA.values(), strict=True))
    # These innovations give an AR(1) of unit variance the stated cross-correlations.
    mixing = np.linalg.cholesky(_ENA_CORRELATION * (1 - np.outer(phi, phi)))
    z = np.random.RandomState(seed).standard_normal((12 * (years + 5), 4)) @ mixing.T
    for t in range(1, len(z)):
        z[t] += phi * z[t - 1]
    wetness = (means - means.min(axis=1, keepdims=True)) / np.ptp(means, axis=1, keepdims=True)
    sigma = np.tile((spreads[:, :1] + np.diff(spreads) * wetness).T, (years, 1))
    values = 1000 * np.tile(means.T, (years, 1)) * np.exp(sigma * z[60:] - sigma**2 / 2)
    index = pd.date_range("1931", periods=len(values), freq="MS", name="date")
    return pd.DataFrame(values.round(), index=index, columns=list(_ENA))


def _ena_file() -> bytes:
    credit = "# Simulated, not observed: monthly series like the ENA of Brazil's four subsystems.\n"
    return (credit + simulated_ena().to_csv(date_format="%Y-%m", lineterminator="\n")).encode()


@dataclass(frozen=True)
class Example:
    title: str
    credit: str
    file: str
    simulate: Callable[[], bytes] | None = None
    unit: str = ""  # of all its series, where its file does not say


EXAMPLES = {
    "sst": Example(
        tr("Pacific sea temperature"),
        tr("Niño 1+2 region, monthly, 1950–2010. NOAA"),
        "pacific_sst.csv",
    ),
    "ena": Example(
        tr("Simulated ENA"),
        tr("Four subsystems, monthly. Not real data"),
        "simulated_ena.csv",
        _ena_file,
        "MWmed",
    ),
    "co2": Example(
        tr("Mauna Loa CO2"),
        tr("Monthly, 1958–2001. Keeling and Whorf, Scripps"),
        "mauna_loa_co2.csv",
    ),
    "sunspots": Example(tr("Sunspots"), tr("Yearly, 1700–2008. NOAA"), "sunspots.csv"),
    "seattle": Example(
        tr("Seattle temperature"), tr("Hourly, 2010. NOAA"), "seattle_temperature.csv"
    ),
}
DEFAULT_EXAMPLE = "sst"


@cache
def example_source(name: str) -> Source:
    example = EXAMPLES[name]
    content = example.simulate or (resources.files(__package__) / "data" / example.file).read_bytes
    return Source((File(example.file, content()),), example.title)


def example_unit(files: Sequence[File]) -> str:
    """The unit of an example whose file gives none; "" for any other files."""
    for name, example in EXAMPLES.items():
        named = example.unit and [file.name for file in files] == [example.file]
        if named and tuple(files) == example_source(name).files:
            return example.unit
    return ""
