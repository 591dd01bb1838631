"""The limits on a request's size, and refusals that name the one that was passed."""

from pathlib import PurePosixPath

import flask
from werkzeug.exceptions import RequestEntityTooLarge

from ssa_core.series.source import MAX_BYTES, File, Source, check_size
from ssa_core.text.language import speaking
from ssa_core.text.translation import said, tr

from ..framework.languages import preferred_language

MAX_REQUEST = 2_000_000
MAX_FILES = 1_000
_MAX_UPLOAD = MAX_BYTES + 1_000_000  # with the files' names and the marks between them


def limit_requests(server: flask.Flask) -> None:
    server.config.update(
        MAX_CONTENT_LENGTH=MAX_REQUEST, MAX_FORM_PARTS=MAX_FILES, MAX_FORM_MEMORY_SIZE=None
    )
    server.register_error_handler(RequestEntityTooLarge, _too_large)


def uploaded() -> Source:
    """The files in this request. No other request may be as large."""
    flask.request.max_content_length = _MAX_UPLOAD
    files = []
    for sent in flask.request.files.getlist("files"):
        name = PurePosixPath((sent.filename or "file").replace("\\", "/")).name
        files.append(File(name[:200], sent.read()))
    check_size(tr("The upload"), sum(len(file.content) for file in files))
    return Source(tuple(files))


def _too_large(_: Exception) -> tuple[dict[str, str], int]:
    request = flask.request
    if request.max_content_length == MAX_REQUEST:
        message = tr(
            "The request is over the limit of {limit} MB for settings, notes and "
            "pins. Shorten the notes, or remove some pins.",
            limit=MAX_REQUEST // 10**6,
        )
    elif (request.content_length or request.stream.tell()) >= _MAX_UPLOAD:
        message = tr(
            "The upload is over the size limit of {limit} MB. "
            "Split it by years, or remove columns that you do not need.",
            limit=MAX_BYTES // 10**6,
        )
    else:
        message = tr(
            "The upload is over the limit of {limit:,} files at once. "
            "Open fewer, or join them into one table.",
            limit=MAX_FILES,
        )
    with speaking(preferred_language()):
        return {"error": said(message)}, 413
