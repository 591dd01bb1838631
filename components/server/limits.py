"""The limits on a request's size, and refusals that name the one that was passed."""

from pathlib import PurePosixPath

import flask
from werkzeug.exceptions import RequestEntityTooLarge

from ssa_core.series.source import MAX_BYTES, File, Source, check_size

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
    check_size("The upload", sum(len(file.content) for file in files))
    return Source(tuple(files))


def _too_large(_: Exception) -> tuple[dict[str, str], int]:
    request = flask.request
    if request.max_content_length == MAX_REQUEST:
        message = (
            f"The request is over the limit of {MAX_REQUEST // 10**6} MB for settings, notes and "
            "pins. Shorten the notes, or remove some pins."
        )
    elif (request.content_length or request.stream.tell()) >= _MAX_UPLOAD:
        message = (
            f"The upload is over the size limit of {MAX_BYTES // 10**6} MB. "
            "Split it by years, or remove columns that you do not need."
        )
    else:
        message = (
            f"The upload is over the limit of {MAX_FILES:,} files at once. "
            "Open fewer, or join them into one table."
        )
    return {"error": message}, 413
