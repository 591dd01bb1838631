"""The sources that browsers refer to by key: built-in ones by name, and uploads on disk."""

import hashlib
import os
import re
import tempfile
import threading
import time
import uuid
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote

from ssa_core import SsaError
from ssa_core.cache import Cache
from ssa_core.export import project
from ssa_core.series.source import File, Source
from ssa_core.text.system import system_reason
from ssa_core.text.translation import in_english, tr

TOTAL_BYTES = 2_000_000_000
VISITOR_BYTES = 500_000_000
VISITOR_FILES = 500
EVERYONE = "everyone"  # the owner of files named on the command line

_BLOCK = 4096  # the least that a file takes on disk
_GONE = tr("The server no longer has this file; it may have been deleted. Open it again.")
_STARTING = tr("The server was started with this file, so it cannot be deleted.")
_STARTED_EARLIER = tr("This file is everyone's. Only whoever runs the server can delete it.")


@dataclass(frozen=True)
class Upload:
    key: str
    title: str
    size: int
    time: float
    locked: str = ""  # why a visitor cannot delete it


def _digest(text: str, length: int = 32) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]


class Datasets:
    """An upload is a project file named KEY.OWNER.TITLE.ssaproj.

    Its key is a digest of its content and of its owner's secret, so nobody else can work it out;
    whoever is given the key, in a link, can read it. A full folder refuses, and evicts nothing.

    The files that the server starts with stay in memory, whatever becomes of the folder. Their
    copy on disk is for work and links that refer to them after a start with other files.
    """

    def __init__(
        self, folder: Path, built_in: Mapping[str, Callable[[], Source]], cache: Cache
    ) -> None:
        self._built_in, self._cache = built_in, cache
        self._lock = threading.Lock()
        self._starting: dict[str, tuple[Source, Upload]] = {}
        self._folders = [folder]  # all are read, and the last is written
        self.shared = False  # whether a visitor may be someone other than who runs the server
        self.warnings: list[str] = []  # for whoever runs the server
        try:
            _prepare(folder)
        except OSError as error:
            self._do_without(folder, error)

    @property
    def temporary(self) -> bool:
        """Whether new uploads last only until the server stops."""
        return len(self._folders) > 1

    def add(self, source: Source, visitor: str) -> str:
        key = _digest(f"{visitor} {source.key}")
        if visitor == EVERYONE:
            self._start_with(key, source)
        else:
            self._store(key, source, visitor)
        return key

    def hold(self, source: Source) -> str:
        """Keep a source in memory only, as the built-in ones are. Returns its key."""
        self._built_in = {**self._built_in, source.key: lambda: source}
        return source.key

    def get(self, key: str) -> Source:
        if key in self._built_in:
            return self._built_in[key]()
        if key in self._starting:
            return self._starting[key][0]
        try:
            path = self._paths(key)[0]
            return self._cache(
                path, lambda: project.load(File(tr("The stored upload"), path.read_bytes())).source
            )
        except (IndexError, FileNotFoundError):
            raise SsaError(_GONE) from None

    def listing(self, visitor: str) -> list[Upload]:
        """The visitor's own and everyone's, newest first."""
        common = self._stored(EVERYONE, _STARTED_EARLIER if self.shared else "")
        uploads = {upload.key: upload for upload in (*self._stored(visitor), *common)}
        uploads |= {key: upload for key, (_, upload) in self._starting.items()}
        return sorted(uploads.values(), key=lambda upload: -upload.time)

    def delete(self, key: str, visitor: str) -> None:
        with self._lock:
            uploads = {upload.key: upload for upload in self.listing(visitor)}
            if key not in uploads:
                raise SsaError(tr("That is not one of your uploads."))
            if uploads[key].locked:
                raise SsaError(uploads[key].locked)
            try:
                for path in self._paths(key):
                    path.unlink(missing_ok=True)
            except OSError as error:
                raise SsaError(
                    tr("The upload could not be deleted: {reason}.", reason=system_reason(error))
                ) from None

    def _do_without(self, folder: Path, error: OSError) -> None:
        try:
            self._spare = tempfile.TemporaryDirectory(prefix="ssa-workbench-")
        except OSError:
            outcome = tr("Uploads will be refused.")
        else:
            self._folders.append(Path(self._spare.name))
            outcome = tr("New uploads, and links to them, last only until the server stops.")
        self.warnings.append(
            tr(
                "Cannot write to {folder}: {reason}. {outcome} "
                "Set SSA_WORKBENCH_HOME to a folder that can be written.",
                folder=folder,
                reason=system_reason(error),
                outcome=outcome,
            )
        )

    def _start_with(self, key: str, source: Source) -> None:
        size = sum(len(file.content) for file in source.files)
        self._starting[key] = source, Upload(key, source.title, size, time.time(), _STARTING)
        try:
            self._store(key, source, EVERYONE)
        except SsaError as error:
            self.warnings.append(
                tr(
                    "No copy of {title} is kept, so work on it and links to it open only while "
                    "the server is started with it. {error}",
                    title=source.title,
                    error=error,
                )
            )

    def _store(self, key: str, source: Source, owner: str) -> None:
        if self._paths(key):
            return
        content = project.save(project.Project(source))
        escaped = quote(in_english(source.title), safe=" ", errors="replace")
        title = re.sub(r"%.?$", "", escaped[:120])  # cut, but not inside an escape
        name = f"{key}.{_digest(owner, 16)}.{title}.{project.SUFFIX}"
        with self._lock:
            try:
                self._check_room(len(content), owner)
                _write(self._folders[-1] / name, content)
            except OSError as error:
                raise SsaError(
                    tr("The upload could not be stored: {reason}.", reason=system_reason(error))
                ) from None

    def _stored(self, owner: str, locked: str = "") -> list[Upload]:
        uploads = []
        for path in self._matching(f"*.{_digest(owner, 16)}.*.{project.SUFFIX}"):
            key, _, title = path.stem.split(".", 2)
            with suppress(FileNotFoundError):  # deleted just now
                status = path.stat()
                uploads.append(Upload(key, unquote(title), status.st_size, status.st_mtime, locked))
        return uploads

    def _paths(self, key: str) -> list[Path]:
        if not re.fullmatch("[0-9a-f]{32}", key):
            return []
        return self._matching(f"{key}.*.{project.SUFFIX}")

    def _matching(self, pattern: str) -> list[Path]:
        paths: list[Path] = []
        for folder in self._folders:
            with suppress(OSError):  # a folder that cannot be read has nothing to offer
                paths.extend(folder.glob(pattern))
        return paths

    def _check_room(self, size: int, owner: str) -> None:
        own = self._stored(owner)
        if len(own) >= VISITOR_FILES or size + sum(upload.size for upload in own) > VISITOR_BYTES:
            raise SsaError(
                tr(
                    "Your uploads would pass the limit of {size} MB or {count} files. "
                    "Delete some under “Your uploads”.",
                    size=VISITOR_BYTES // 10**6,
                    count=VISITOR_FILES,
                )
            )
        if size + sum(path.stat().st_size + _BLOCK for path in self._matching("*")) > TOTAL_BYTES:
            raise SsaError(
                tr(
                    "The server's {size} GB for uploads are full. Delete some of yours.",
                    size=TOTAL_BYTES // 10**9,
                )
            )


def _prepare(folder: Path) -> None:
    """Raises OSError unless the folder can be written, which only writing tells on every system."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    # The tempfile module takes a refusal on Windows for a name in use, and goes on trying others.
    probe = folder / f"{uuid.uuid4().hex}.partial"
    probe.touch()
    probe.unlink()
    for partial in folder.glob("*.partial"):  # left by a server that was killed while writing
        with suppress(FileNotFoundError):
            if time.time() - partial.stat().st_mtime > 3600:
                partial.unlink()


def _write(path: Path, content: bytes) -> None:
    """The file appears whole or not at all."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle, partial = tempfile.mkstemp(".partial", dir=path.parent)
    try:
        with os.fdopen(handle, "wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(partial, path)
    finally:
        Path(partial).unlink(missing_ok=True)
