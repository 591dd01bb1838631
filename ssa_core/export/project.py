"""Projects and links: an analysis stored so that every later release can open it.

docs/projects.md defines the format.
"""

import base64
import io
import json
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ..analysis import Analysis, Settings
from ..analysis.edits.editing import Edited
from ..errors import SsaError
from ..plain import from_stored, to_plain
from ..reading.options import ReadOptions
from ..series.source import MAX_BYTES, File, Source
from ..series.zips import DAMAGE, open_zip, read_member
from ..text.kinds.project import OPTIONS_DROPPED, UNKNOWN_SETTINGS
from ..text.notices import Notice, warn
from ..text.translation import in_english, tr
from ..version import __version__
from .migrations import analysis_of_format_1, settings_of_format_1
from .rereading import fitting_options

FORMAT = 2
SUFFIX = "ssaproj"
_MANIFEST = "project.json"
_MAX_STATE = 2_000_000
_READING_OPTIONS = {f"data.reading.{option.name}": option.name for option in fields(ReadOptions)}
_DAMAGE = (*DAMAGE, KeyError, TypeError)


@dataclass(frozen=True, eq=False)
class Project:
    """`view` is the dashboard's own, and means nothing to the engine.

    `unknown` holds the paths of stored settings that this version does not have, or cannot apply.
    `format` is the one that it was stored in, which `up_to_date` needs.
    """

    source: Source
    settings: Settings = field(default_factory=Settings)
    view: dict[str, Any] = field(default_factory=dict)
    unknown: tuple[str, ...] = ()
    format: int = FORMAT


def state(settings: Settings, view: dict[str, Any]) -> dict[str, Any]:
    return {"format": FORMAT, "settings": to_plain(settings), "view": view}


def read_state(stored: Any, what: str) -> tuple[Settings, dict[str, Any], tuple[str, ...]]:
    """The settings, the view and the paths of unknown settings in a stored state of any format."""
    version = stored.get("format") if isinstance(stored, dict) else None
    if isinstance(version, int) and version > FORMAT:
        raise SsaError(
            tr(
                "{what} is from a newer SSA Workbench (format {version}; this one reads up to "
                "{newest}). Upgrade to open it.",
                what=what,
                version=version,
                newest=FORMAT,
            )
        )
    if version not in (1, FORMAT) or not all(
        isinstance(stored.get(key), dict) for key in ("settings", "view")
    ):
        raise SsaError(tr("{what} is damaged: it has no settings of a known format.", what=what))
    try:
        settings, unknown = from_stored(Settings, stored["settings"])
    except SsaError as error:
        raise SsaError(tr("{what} is damaged: {error}", what=what, error=error)) from None
    if version == 1 and not is_bare(settings, stored["view"]):
        settings = settings_of_format_1(settings)
    return settings, stored["view"], unknown


def up_to_date(
    analysis: Analysis, stored_format: int, view: dict[str, Any] | None = None
) -> Edited:
    """A stored analysis as it opens now, with a notice for each result that has changed."""
    return analysis_of_format_1(analysis, view) if stored_format == 1 else Edited(analysis)


def unknown_notices(unknown: Sequence[str]) -> list[Notice]:
    keys = tuple(path for path in unknown if path not in _READING_OPTIONS)
    options = tuple(_READING_OPTIONS[path] for path in unknown if path in _READING_OPTIONS)
    notices = [UNKNOWN_SETTINGS(keys=keys, count=len(keys))] if keys else []
    if options:
        notices.append(OPTIONS_DROPPED(names=options, count=len(options)))
    return notices


def is_bare(settings: Settings, view: dict[str, Any]) -> bool:
    """Whether this is a stored upload, which has data but no analysis yet."""
    return settings == Settings() and not view


def is_project(file: File) -> bool:
    return file.name.lower().endswith(f".{SUFFIX}") or (
        file.content[:2] == b"PK" and _MANIFEST.encode() in file.content[:64]
    )


def save(project: Project) -> bytes:
    files = project.source.files
    listing = [
        {"name": f.name, "member": f"files/{at}", "sha256": f.checksum}
        for at, f in enumerate(files)
    ]
    manifest = state(project.settings, project.view) | {
        "written_by": __version__,
        "label": in_english(project.source.label),
        "files": listing,
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
        for entry, file in zip(listing, files, strict=True):
            archive.writestr(entry["member"], file.content)
    return stream.getvalue()


def load(file: File) -> Project:
    """The project in a file, with a warning if it has unknown settings."""
    project = unpack(file)
    warn(unknown_notices(project.unknown))
    return project


def unpack(file: File) -> Project:
    """As `load`, for a caller that tells of unknown settings in its own way."""
    try:
        with open_zip(file.name, file.content) as archive:
            manifest = _manifest(archive, file.name)
            settings, view, unknown = read_state(manifest, file.name)
            members = [archive.getinfo(entry["member"]) for entry in manifest["files"]]
            _check_size(members, file.name)
            files = []
            for entry, member in zip(manifest["files"], members, strict=True):
                files.append(File(str(entry["name"]), read_member(archive, member)))
                if files[-1].checksum != entry["sha256"]:
                    raise SsaError(
                        tr(
                            "{file} is damaged: its data do not match their checksum.",
                            file=file.name,
                        )
                    )
            source = Source(tuple(files), str(manifest.get("label") or ""))
            project = Project(source, settings, view, unknown, manifest["format"])
    except SsaError:
        raise
    except _DAMAGE:
        raise SsaError(
            tr("{file} is damaged, or is not an SSA Workbench project.", file=file.name)
        ) from None
    return _readable(project) if project.format == 1 else project


def _readable(project: Project) -> Project:
    """Without the reading options that no longer fit its files."""
    settings = project.settings
    options, dropped = fitting_options(Analysis(project.source, settings))
    return replace(
        project,
        settings=replace(settings, data=replace(settings.data, reading=options)),
        unknown=(*project.unknown, *(f"data.reading.{name}" for name in dropped)),
    )


def _manifest(archive: zipfile.ZipFile, name: str) -> Any:
    member = archive.getinfo(_MANIFEST)
    if member.file_size > _MAX_STATE:
        raise SsaError(
            tr(
                "The settings and notes in {file} are {size:,.1f} MB once unpacked, over the size "
                "limit of {limit:g} MB.",
                file=name,
                size=member.file_size / 1e6,
                limit=_MAX_STATE / 1e6,
            )
        )
    return json.loads(read_member(archive, member))


def _check_size(members: list[zipfile.ZipInfo], name: str) -> None:
    size = sum(member.file_size for member in members)
    if size > MAX_BYTES:
        raise SsaError(
            tr(
                "The data in {file} are {size:,.1f} MB once unpacked, over the size limit of "
                "{limit:g} MB. Open the data files that you need instead.",
                file=name,
                size=size / 1e6,
                limit=MAX_BYTES / 1e6,
            )
        )


def to_link(stored: dict[str, Any]) -> str:
    return (
        base64.urlsafe_b64encode(zlib.compress(json.dumps(stored).encode(), 9)).decode().rstrip("=")
    )


def from_link(text: str) -> Any:
    try:
        inflater = zlib.decompressobj()
        content = inflater.decompress(base64.urlsafe_b64decode(text + "==="), _MAX_STATE)
        if inflater.eof:
            return json.loads(content)
    except _DAMAGE:
        pass
    raise SsaError(tr("The link is damaged; part of it may have been cut off. Ask for it again."))
