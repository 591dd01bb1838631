"""Finding a file by its content, whatever a browser or a user has called it since."""

import hashlib
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path

from ..errors import SsaError
from ..text.kinds.library import FILE_CHANGED
from ..text.notices import Notice
from ..text.translation import tr
from .source import MAX_BYTES, File, Source, cannot_open
from .zips import DAMAGE, read_member


def find(name: str, checksum: str, folders: Sequence[Path]) -> tuple[File, tuple[Notice, ...]]:
    """The file with this SHA-256, loose or in a ZIP archive; or else, with a warning, of this name.

    It comes back under `name`, since a name can decide the format and what a series is called.
    """
    paths = [path for folder in folders for path in _files_in(folder)]
    paths.sort(key=lambda path: -SequenceMatcher(None, name, path.name).ratio())
    for path in paths:
        for content in _contents(path):
            if hashlib.sha256(content).hexdigest() == checksum:
                return File(name, content), ()
    namesakes = [path for path in paths if path.name == name]
    if namesakes:
        return Source.from_paths(namesakes[0]).files[0], (FILE_CHANGED(name=name),)
    searched = ", ".join(str(folder) for folder in folders)
    raise SsaError(
        tr(
            "No file in {folders} holds the data of {name!r}. Put the file there, under any name; "
            "in the dashboard it is under Export, Show the code, Download the data.",
            folders=searched,
            name=name,
        )
    )


def _files_in(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if path.is_file())
    except OSError as error:
        raise cannot_open(folder, error) from None


def _contents(path: Path) -> Iterator[bytes]:
    """The file's own, then its members'. What cannot be read is not what is looked for."""
    with suppress(*DAMAGE):
        if path.stat().st_size <= MAX_BYTES:
            yield path.read_bytes()
        if path.suffix.lower() == ".zip":
            with zipfile.ZipFile(path) as archive:
                for member in archive.infolist():
                    if member.file_size <= MAX_BYTES:
                        yield read_member(archive, member)
