"""The files that a dataset comes from, and the limits on their size."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ..errors import SsaError
from ..lazy import lazy
from ..text.system import system_reason
from ..text.translation import listed, said, tr

MAX_BYTES = 100_000_000
MAX_POINTS = 2_000_000
MAX_SERIES = 2_000
MAX_CELLS = 30_000_000

Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


class TooManySeriesError(SsaError):
    """A reading gives more series than the limit."""


class TooLargeError(SsaError):
    """A table is over a limit however it is read, so no other reading is tried."""


@dataclass(frozen=True)
class File:
    name: str
    content: bytes

    @property
    def checksum(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


@dataclass(frozen=True, eq=False)
class Source:
    """One or more files that are read together."""

    files: tuple[File, ...]
    label: str = ""  # shown in place of the files' names

    @classmethod
    def from_paths(cls, paths: Paths) -> "Source":
        single = isinstance(paths, str | os.PathLike) or not isinstance(paths, Iterable)
        return cls(tuple(_load(path) for path in ([paths] if single else paths)))  # type: ignore[union-attr]

    def __post_init__(self) -> None:
        if not self.files:
            raise SsaError(tr("No file was given."))
        for file in self.files:
            check_size(file.name, len(file.content))

    @lazy
    def key(self) -> str:
        """A digest of the names and contents."""
        listing = repr([(file.name, file.checksum) for file in self.files])
        return hashlib.sha256(listing.encode()).hexdigest()[:32]

    @lazy
    def content_key(self) -> str:
        """A digest of the contents alone, in any order."""
        listing = repr(sorted(file.checksum for file in self.files))
        return hashlib.sha256(listing.encode()).hexdigest()[:32]

    @property
    def title(self) -> str:
        if self.label:
            return said(self.label)
        return listed((file.name for file in self.files), most=1)


def check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise SsaError(
            tr(
                "{name} is {size:,.1f} MB, over the size limit of {limit} MB. Split it by years, "
                "or remove columns that you do not need.",
                name=name,
                size=size / 1e6,
                limit=MAX_BYTES // 10**6,
            )
        )


def cannot_open(path: str | os.PathLike[str], error: OSError) -> SsaError:
    reason = system_reason(error)
    return SsaError(tr("Cannot open {path}: {reason}.", path=os.fspath(path), reason=reason))


def _load(path: object) -> File:
    if not isinstance(path, str | os.PathLike):
        raise SsaError(
            tr("{path!r} is not a path. Give a file's path, or a list of paths.", path=path)
        )
    try:
        with Path(path).open("rb") as stream:
            check_size(Path(path).name, os.fstat(stream.fileno()).st_size)
            return File(Path(path).name, stream.read(MAX_BYTES + 1))
    except OSError as error:
        raise cannot_open(path, error) from None
