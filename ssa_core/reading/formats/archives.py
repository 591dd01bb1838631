"""zip, gz, bz2 and xz: the files inside, within the size limits.

An archive holds records. A record is one file, or several whose names differ only in their dates,
such as the years of one station.
"""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import Any

from ...errors import SsaError
from ...series.source import MAX_BYTES, MAX_SERIES, File
from ...series.zips import DAMAGE, open_zip, read_member
from ...text.translation import tr

_OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_COMPRESSED_SUFFIX = re.compile(r"\.(gz|bz2|xz)$", re.IGNORECASE)
_MOST_FILES = 10 * MAX_SERIES
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype", "content.xml"}
_NOT_DATA = re.compile(
    r"^(read[-_ ]?me|leia[-_ ]?me|l[eé]ame|licen[cs][ea]|licença|copying|citation|changelog)"
    r"|meta-?dat|metadados|^(stations|sources|elements)\.txt$"
    r"|\.(md|pdf|html?|xml|json|docx?|rtf|png|jpe?g|gif|ini|db)$",
    re.IGNORECASE,
)
_YEAR = r"(?:19|20)\d\d"
_DATE = re.compile(
    rf"(?<![^\W_])(?:\d\d-\d\d-{_YEAR}(?:_A(?=_\d))?|{_YEAR}(?:[-_.]?[01]\d(?:[-_.]?[0-3]\d)?)?"
    r"|jan|fe[bv]|mar|a[pb]r|ma[yi]|jun|jul|aug|ago|se[pt]|o[cu]t|nov|de[cz])(?![^\W_])",
    re.IGNORECASE,
)


def is_compressed(content: bytes) -> bool:
    return any(re.match(signature, content) for signature in _OPENERS)


def is_zip(content: bytes) -> bool:
    """A sound zip that is not a workbook."""
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return False
    try:
        names = open_zip("The zip", content).namelist()
    except SsaError:
        return True  # of too many files, as `Archive` will say
    except DAMAGE:
        return False
    return not any(name in _WORKBOOK_PARTS or name.startswith("xl/") for name in names)


def decompressed(file: File, room: int = MAX_BYTES) -> File:
    """The file inside a gz, bz2 or xz. Any other file is returned as it is."""
    opener = next((one for start, one in _OPENERS.items() if re.match(start, file.content)), None)
    if opener is None:
        return file
    with _refusing_damage(file.name), opener(io.BytesIO(file.content)) as stream:
        content = stream.read(room + 1)
    if len(content) > room:
        raise _too_large(file.name)
    return File(_COMPRESSED_SUFFIX.sub("", file.name), content)


class Archive:
    """A zip's listing. Nothing is unpacked until it is asked for."""

    def __init__(self, file: File) -> None:
        self.name = file.name
        self._zip = open_zip(file.name, file.content)
        self.records: dict[str, list[zipfile.ZipInfo]] = {}
        self.left_out: list[str] = []
        members = sorted(filter(_is_visible, self._zip.infolist()), key=lambda m: m.filename)
        if len(members) > _MOST_FILES:
            raise SsaError(
                tr(
                    "{file} holds {count:,} files, over the limit of {limit:,}. Unpack it, and "
                    "open the files that you need.",
                    file=file.name,
                    count=len(members),
                    limit=_MOST_FILES,
                )
            )
        by_path: dict[PurePosixPath, list[zipfile.ZipInfo]] = {}
        for member in members:
            path = PurePosixPath(member.filename)
            if _NOT_DATA.search(path.name) or not member.file_size:
                self.left_out.append(path.name)
            else:
                by_path.setdefault(_undated(path), []).append(member)
        if not by_path:
            raise SsaError(tr("{file} holds no data file.", file=file.name))
        names_differ = len({path.name for path in by_path}) == len(by_path)
        for path, record in by_path.items():
            self.records[path.name if names_differ else str(path)] = record

    def size(self, records: list[str]) -> int:
        return sum(member.file_size for name in records for member in self.records[name])

    def station_lists(self) -> list[File]:
        """NEWAVE's postos.dat, if it is here."""
        records = [name for name in self.records if name.lower().endswith("postos")]
        return [file for record in records for file in self.unpacked(record)]

    def unpacked(self, record: str, room: int = MAX_BYTES) -> list[File]:
        if self.size([record]) > room:
            raise _too_large(self.name)
        files = []
        for member in self.records[record]:
            if member.file_size > room:
                raise _too_large(self.name)
            with _refusing_damage(self.name):
                content = read_member(self._zip, member)
            files.append(decompressed(File(PurePosixPath(member.filename).name, content), room))
            room -= len(files[-1].content)
        return files


def _is_visible(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    return not (member.is_dir() or "__MACOSX" in path.parts or path.name.startswith("."))


def _undated(path: PurePosixPath) -> PurePosixPath:
    """Without its extension and dates. A file named by a date alone is called "data"."""
    stem = PurePosixPath(_COMPRESSED_SUFFIX.sub("", path.name)).stem
    *folders, name = (_DATE.sub("", part).strip("_-. ") for part in (*path.parent.parts, stem))
    return PurePosixPath(*folders, name or "data")


def _too_large(name: str) -> SsaError:
    return SsaError(
        tr(
            "{name} is over the size limit of {limit} MB once unpacked. Unpack it, and open the "
            "part that you need.",
            name=name,
            limit=MAX_BYTES // 10**6,
        )
    )


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except SsaError:
        raise
    except DAMAGE:
        raise SsaError(
            tr(
                "{name} is damaged, protected by a password, or compressed by an unusual method. "
                "Unpack it, and open the files inside.",
                name=name,
            )
        ) from None
