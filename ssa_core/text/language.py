"""The languages that the product speaks, and which one is being spoken now.

Each request and each job has its own, so two visitors can differ on one server. It is English
wherever nobody says otherwise, as in the library.
"""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel.messages import Catalog

CATALOGUES = Path(__file__).parent / "locale"


@dataclass(frozen=True, eq=False)
class Language:
    """`month` and `day` are how such a date is written; `{name}` is the month's short name."""

    tag: str  # as a browser gives it
    name: str  # in the language itself
    month: str
    day: str
    catalogue: Path | None = None
    decimal: str = "."
    thousands: str = ","

    @cached_property
    def messages(self) -> "Catalog | None":
        """The catalogue, parsed. English has none, and so does not wait for Babel to load."""
        if self.catalogue is None:
            return None
        from babel.messages import pofile

        with self.catalogue.open("rb") as source:
            return pofile.read_po(source)

    @cached_property
    def translations(self) -> gettext.NullTranslations:
        """Compiled when first needed, so there is no binary file to fall behind the catalogue."""
        if self.messages is None:
            return gettext.NullTranslations()
        from babel.messages import mofile

        compiled = io.BytesIO()
        mofile.write_mo(compiled, self.messages)
        compiled.seek(0)
        return gettext.GNUTranslations(compiled)

    @cached_property
    def months(self) -> tuple[str, ...]:
        """The short names, from January."""
        from babel.dates import get_month_names

        names = get_month_names("abbreviated", locale=self.tag.replace("-", "_"))
        return tuple(names[month].rstrip(".") for month in range(1, 13))

    def number(self, written: str) -> str:
        """A number that Python has formatted, such as "1,234.5", with this language's marks."""
        return written.translate({ord("."): self.decimal, ord(","): self.thousands})


ENGLISH = Language("en", "English", "{year:04d}-{month:02d}", "{year:04d}-{month:02d}-{day:02d}")
PORTUGUESE = Language(
    "pt-BR",
    "Português",
    "{name}/{year:04d}",
    "{day:02d}/{month:02d}/{year:04d}",
    CATALOGUES / "pt_BR.po",
    decimal=",",
    thousands=".",
)
LANGUAGES = [ENGLISH, PORTUGUESE]

_spoken: ContextVar[Language] = ContextVar("language", default=ENGLISH)


def spoken() -> Language:
    return _spoken.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def language_named(tag: str) -> Language | None:
    """The nearest to a tag such as "pt", "pt_BR" or "en-GB", if the product speaks it."""
    wanted = tag.strip().lower().replace("_", "-")
    exact = [each for each in LANGUAGES if each.tag.lower() == wanted]
    akin = [each for each in LANGUAGES if each.tag.split("-")[0] == wanted.split("-")[0]]
    return next(iter(exact + akin), None)
