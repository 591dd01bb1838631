"""The sources that browsers refer to by key: built-in ones by name, and uploads on disk."""

import hashlib
import os
import re
import tempfile
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from ssa_core import SsaError
from ssa_core.cache import Cache
from ssa_core.export import project
from ssa_core.series.source import File, Source

TOTAL_BYTES = 2_000_000_000
VISITOR_BYTES = 500_000_000
VISITOR_FILES = 500
EVERYONE = "everyone"  # the owner of files named on the command line

_BLOCK = 4096  # the least that a file takes on disk
_GONE = "The server no longer has this file; it may have been deleted. Open it again."


@dataclass(frozen=True)
class Upload:
    key: str
    title: str
    size: int
    time: float


def _digest(text: str, length: int = 32) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]


class Datasets:
    """An upload is a project file named KEY.OWNER.TITLE.ssaproj.

    Its key is a digest of its content and of its owner's secret, so nobody else can work it out;
    whoever is given the key, in a link, can read it. A full folder refuses, and evicts nothing.
    """

    def __init__(
        self, folder: Path, built_in: Mapping[str, Callable[[], Source]], cache: Cache
    ) -> None:
        self.folder, self._built_in, self._cache = folder, built_in, cache
        self._lock = threading.Lock()
        for partial in folder.glob("*.partial"):  # left by a server that was killed while writing
            if time.time() - partial.stat().st_mtime > 3600:
                partial.unlink(missing_ok=True)

    def add(self, source: Source, visitor: str) -> str:
        key = _digest(f"{visitor} {source.key}")
        if self._paths(key):
            return key
        content = project.save(project.Project(source))
        title = re.sub(r"%.?$", "", quote(source.title, safe=" ", errors="replace")[:120])
        with self._lock:
            self._check_room(len(content), visitor)
            try:
                self._write(f"{key}.{_digest(visitor, 16)}.{title}.{project.SUFFIX}", content)
            except OSError as error:
                raise SsaError(f"The upload could not be stored: {error.strerror}.") from None
        return key

    def get(self, key: str) -> Source:
        if key in self._built_in:
            return self._built_in[key]()
        try:
            path = self._paths(key)[0]
            return self._cache(
                path, lambda: project.load(File("The stored upload", path.read_bytes())).source
            )
        except (IndexError, FileNotFoundError):
            raise SsaError(_GONE) from None

    def listing(self, visitor: str) -> list[Upload]:
        """The visitor's own, newest first."""
        uploads = []
        for owner in (visitor, EVERYONE):
            for path in self.folder.glob(f"*.{_digest(owner, 16)}.*.{project.SUFFIX}"):
                key, _, title = path.stem.split(".", 2)
                uploads.append(
                    Upload(key, unquote(title), path.stat().st_size, path.stat().st_mtime)
                )
        return sorted(uploads, key=lambda upload: -upload.time)

    def delete(self, key: str, visitor: str) -> None:
        with self._lock:
            if key not in [upload.key for upload in self.listing(visitor)]:
                raise SsaError("That is not one of your uploads.")
            for path in self._paths(key):
                path.unlink(missing_ok=True)

    def _paths(self, key: str) -> list[Path]:
        return (
            list(self.folder.glob(f"{key}.*.{project.SUFFIX}"))
            if re.fullmatch("[0-9a-f]{32}", key)
            else []
        )

    def _check_room(self, size: int, visitor: str) -> None:
        own = self.listing(visitor)
        if len(own) >= VISITOR_FILES or size + sum(upload.size for upload in own) > VISITOR_BYTES:
            raise SsaError(
                f"Your uploads would pass the limit of {VISITOR_BYTES // 10**6} MB or {VISITOR_FILES} files. "
                "Delete some under “Your uploads”."
            )
        if size + sum(path.stat().st_size + _BLOCK for path in self.folder.glob("*")) > TOTAL_BYTES:
            raise SsaError(
                f"The server's {TOTAL_BYTES // 10**9} GB for uploads are full. Delete some of yours."
            )

    def _write(self, name: str, content: bytes) -> None:
        """The file appears whole or not at all."""
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        handle, partial = tempfile.mkstemp(".partial", dir=self.folder)
        try:
            with os.fdopen(handle, "wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            os.replace(partial, self.folder / name)
        finally:
            Path(partial).unlink(missing_ok=True)
