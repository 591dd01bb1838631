"""What the library's results share: their notes, their warnings, their summary and a progress bar."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ..progress import listening
from ..text.notices import Notice, english_sentences
from ..text.summary import Summary
from .options import switch


@dataclass(frozen=True, eq=False, repr=False)
class Result(ABC):
    _notices: tuple[Notice, ...]

    @property
    def notes(self) -> list[str]:
        """All that it warned of, and then what was assumed."""
        return english_sentences([*cautions(self._notices), *self._notices])

    @abstractmethod
    def _summary(self) -> Summary: ...

    def __repr__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()


def cautions(notices: tuple[Notice, ...]) -> list[Notice]:
    """The warnings and the doubts."""
    return [notice for notice in notices if notice.severity != "note"]


@contextmanager
def progress_bar(shown: bool) -> Iterator[None]:
    """One bar on standard error, which starts again for each part of the work."""
    if not switch("progress", shown):
        yield
        return
    from tqdm import tqdm

    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(desc="Starting", total=1.0, bar_format=layout, miniters=0, leave=False) as bar:

        def show(label: str, fraction: float) -> None:
            if label != bar.desc:
                bar.set_description_str(label)
            bar.n = fraction
            bar.update(0)

        with listening(show):
            yield
