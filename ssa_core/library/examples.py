"""`load_example`: the series that the dashboard offers."""

from dataclasses import replace

from ..reading.api import SeriesData, series_data
from ..reading.options import ReadOptions
from ..reading.reader import read
from ..series.examples import EXAMPLES, example_source
from ..series.selection import Selection, select
from .options import word


def load_example(name: str) -> SeriesData:
    """One of the dashboard's examples. They come with the package; nothing is downloaded.

    Parameters
    ----------
    name : {"sst", "ena", "co2", "sunspots", "seattle"}
        Monthly Pacific sea temperature; four simulated monthly inflows; monthly CO2 at Mauna Loa,
        with a few gaps; yearly sunspots; or a year of hourly temperature in Seattle.

    Returns
    -------
    SeriesData
        Its first note credits the source.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> data = ssa.load_example("ena")
    >>> data.frame.shape
    (984, 4)
    >>> data.notes[0]
    'Simulated ENA. Four subsystems, monthly. Not real data.'
    """
    example = EXAMPLES[word("name", name, EXAMPLES)]
    data = series_data(select(read(example_source(name), ReadOptions()), Selection()))
    return replace(data, notes=[f"{example.title}. {example.credit}.", *data.notes])
