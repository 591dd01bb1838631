"""`explore`: the dashboard on series that are in Python, and what is clicked there."""

import sys
import webbrowser
from dataclasses import replace
from typing import Any, Self

from ssa_core import Decomposition
from ssa_core.errors import whole_number
from ssa_core.library.inputs import on_grid
from ssa_core.reading.formats.verbatim import as_table, to_file
from ssa_core.series.channels import Channels
from ssa_core.series.source import Source
from ssa_core.ssa.decomposition import shaped_like
from ssa_core.text.notices import warn
from ssa_core.text.translation import in_english, tr

from .server.background import BackgroundServer
from .titles import FROM_PYTHON

# A cell is narrower than the page needs to keep the clicks and their results side by side, so the
# frame is scaled down, as far as its text stays legible. tan(atan2(a, b)) is a / b for lengths.
_FRAME = """<div style="container-type: inline-size; width: 100%; height: 640px; overflow: hidden">
<iframe src="{url}" title="SSA Workbench" allow="clipboard-write" style="
--scale: clamp(0.7, tan(atan2(100cqw, 1280px)), 1); border: 0; max-width: none;
width: calc(100% / var(--scale)); height: calc(640px / var(--scale));
transform: scale(var(--scale)); transform-origin: 0 0"></iframe></div>
<a href="{url}" target="_blank" rel="noopener noreferrer">Open in a tab of its own</a>"""


class Bench:
    """A running dashboard, as `explore` returns it. In a `with` block it closes at the end."""

    def __init__(self, given: Channels, port: int) -> None:
        self._given, self._table = given, as_table(given)
        self._source = Source((to_file(self._table),), FROM_PYTHON)
        self._server = BackgroundServer(self._source, port)

    @property
    def url(self) -> str:
        """The page's address. Its path is a secret: whoever has it, on this machine, sees the data."""
        return self._server.url

    @property
    def groups(self) -> dict[str, list[int]]:
        """The components of each group that has any, as `Decomposition.split` takes them."""
        groups = self._server.analysis.groups
        return {in_english(group.name): list(group.components) for group in groups}

    @property
    def decomposition(self) -> Decomposition:
        """The decomposition on screen, with its window, method and filled gaps.

        Its results are shaped like `x`. Where the page shows other times than those of `x`, or
        other data, they are pandas objects on the page's times.
        """
        analysis = self._server.analysis
        d, shown = analysis.decomposition, analysis.record.frame
        if analysis.source is not self._source:
            return d
        if shown.index.equals(self._table.index) and shown.columns.equals(self._table.columns):
            return shaped_like(d, self._given)
        return shaped_like(d, self._part(Channels.of(shown)))

    def _part(self, shown: Channels) -> Channels:
        """Some rows or columns of `x` under its own labels, as far as they are its own."""
        given, index, columns = self._given, shown.index, shown.columns
        rows = self._table.index.get_indexer(index)
        places = self._table.columns.get_indexer(columns)
        averaged = self._server.analysis.settings.data.selection.aggregate
        if given.index is not None and (rows >= 0).all() and not averaged:
            index = given.index[rows]
        if given.columns is not None and (places >= 0).all():
            columns = given.columns[places]
        return replace(shown, index=index, columns=columns, one_dimensional=given.one_dimensional)

    def close(self) -> None:
        """Stop the server and its work. `groups` and `decomposition` stay as they last were."""
        self._server.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return (
            f"<SSA Workbench at {self.url}>" if self._server.running else "<SSA Workbench, closed>"
        )


def explore(x: Any, *, port: int = 0, show: bool = True) -> Bench:
    """Open the dashboard on some series, in the notebook's cell or else in the browser.

    It returns at once. The dashboard runs until it is closed or Python exits, and serves this
    machine only.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × series, with NaN for gaps. The values are taken exactly as they are.
    port : int, default 0
        The port to listen on; 0 takes any that is free.
    show : bool, default True
        If false, nothing is opened; the page is at the result's `url`.

    Returns
    -------
    Bench
        Its `groups` and `decomposition` follow what is clicked, and `close()` stops it.

    Raises
    ------
    SsaError
        If `x` cannot be decomposed, or the port is taken.

    Warns
    -----
    SsaWarning
        If the times of `x` skip rows, repeat, or have no regular step.

    Examples
    --------
    >>> bench = explore(flows)  # doctest: +SKIP
    >>> parts = bench.decomposition.split(bench.groups)  # doctest: +SKIP
    """
    port = whole_number(tr("The port"), port, 0, 65535)
    given, notices = on_grid(Channels.of(x))
    given.spans()  # refuses a series without values, by its own name
    warn(notices)
    bench = Bench(given, port)
    if show:
        _show(bench)
    return bench


def _show(bench: Bench) -> None:
    ipython = sys.modules.get("IPython")
    if ipython is not None and hasattr(ipython.get_ipython(), "kernel"):
        # A console that cannot show HTML prints the address.
        forms = {"text/html": _FRAME.format(url=bench.url), "text/plain": repr(bench)}
        ipython.display.display(forms, raw=True)
    else:
        print(f"SSA Workbench is at {bench.url}", flush=True)
        webbrowser.open(bench.url)
