"""Writing a command's files: never over what it reads, and whole or not at all."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import SsaError
from ..text.system import system_reason
from ..text.translation import tr

Identity = tuple[int, int] | str


def identity(file: str | Path | int) -> Identity | None:
    """What every name and descriptor of one file share. A pipe or a device has none."""
    real = file if isinstance(file, int) else os.path.realpath(file)
    try:
        status = os.stat(real)
    except OSError:
        return None
    if not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
        return None
    if status.st_ino:
        return status.st_dev, status.st_ino
    # Some network drives number all their files 0.
    return None if isinstance(real, int) else os.path.normcase(real)


def check_outputs(outputs: Iterable[Path], inputs: Iterable[str | Path]) -> None:
    """Refuse, before the work, an output that is an input or that could not be replaced."""
    read = {identity(path): path for path in inputs}
    read.pop(None, None)
    for output in outputs:
        if source := read.get(identity(output)):
            raise SsaError(
                tr(
                    "Writing {output} would overwrite the input {source}. Write somewhere else.",
                    output=output,
                    source=source,
                )
            )
        with _writing(output):
            _check_replaceable(output)


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Each is written beside its place, and none takes its place until all are whole."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            with _writing(path):
                if _is_pipe_or_device(path):
                    path.write_bytes(content)
                    continue
                _check_replaceable(path)
                drafts[path] = _real(path).with_name(f".{secrets.token_hex(8)}.partial")
                _draft(drafts[path], content, _real(path))
        for path, draft in drafts.items():
            with _writing(path):
                draft.replace(_real(path))
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _draft(draft: Path, content: bytes, place: Path) -> None:
    with draft.open("xb") as stream:
        with suppress(OSError):  # there is no earlier file, or the drive has no permissions
            shutil.copymode(place, draft)
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())  # a network drive may tell only now that it is full


def _check_replaceable(path: Path) -> None:
    """Opening fails on a folder, a read-only file, and one that Excel has open."""
    if not _is_pipe_or_device(path):
        with suppress(FileNotFoundError):
            _real(path).open("r+b").close()


def _is_pipe_or_device(path: Path) -> bool:
    return path.exists() and not (path.is_file() or path.is_dir())


def _real(path: Path) -> Path:
    """A symbolic link stays, and what it points to is replaced."""
    return Path(os.path.realpath(path))


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SsaError(
            tr("Cannot write {path}: {reason}.", path=path, reason=system_reason(error))
        ) from None
