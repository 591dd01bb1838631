"""The dashboard for a WSGI server such as gunicorn, set up from the environment."""

import os

import flask

from ..workspace import Workspace
from ..workspace.heap import share_one_heap
from .access import Access, as_prefix
from .application import create_app


def _from_environment() -> flask.Flask:
    share_one_heap()
    token = os.environ.get("SSA_WORKBENCH_TOKEN") or None
    prefix = as_prefix(os.environ.get("SSA_WORKBENCH_PREFIX", "/"))
    files = [path for path in os.environ.get("SSA_WORKBENCH_FILES", "").split(os.pathsep) if path]
    return create_app(Workspace(), Access(token, prefix), files).server


server = _from_environment()
