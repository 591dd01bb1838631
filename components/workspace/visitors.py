"""Who is asking. server/access.py gives each browser its secret."""

import flask


def visitor() -> str:
    """The secret in the browser's cookie, which owns its uploads."""
    return str(flask.g.visitor)
