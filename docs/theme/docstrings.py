"""A Griffe extension, by which the reference shows types and defaults as the docstrings give them.

Griffe reads a type as Python, so that "double-centred" becomes a subtraction, and it takes the first
of several choices for the default. It also shows a default such as DEFAULT_COMPONENTS by its name.
"""

import re
from typing import Any

import griffe


class AsWritten(griffe.Extension):
    def on_function(self, *, func: griffe.Function, **_: Any) -> None:
        for parameter in func.parameters:
            default = parameter.default
            if isinstance(default, griffe.ExprName) and default.name.startswith("DEFAULT_"):
                parameter.default = func.modules_collection[default.canonical_path].value

    def on_object(self, *, obj: griffe.Object, **_: Any) -> None:
        if obj.docstring is None:
            return
        types = _written_types(obj.docstring.value)
        for section in obj.docstring.parsed:
            if isinstance(section, griffe.DocstringSectionParameters):
                for parameter in section.value:
                    parameter.annotation = types.get(parameter.name)
                    parameter.value = None
            elif isinstance(section, griffe.DocstringSectionReturns):
                for returned in section.value:
                    _tidy(returned)


def _written_types(docstring: str) -> dict[str, str]:
    """By name, from lines such as "window, rank : int, optional". A name's first line counts."""
    types: dict[str, str] = {}
    for names, written in re.findall(r"^(\S.*?) : (.+)$", docstring, re.MULTILINE):
        for name in names.split(", "):
            types.setdefault(name, written)
    return types


def _tidy(returned: griffe.DocstringReturn) -> None:
    """Alternatives are no tuple, and "lower, upper : float" has names before its type."""
    written = str(returned.annotation)
    if isinstance(returned.annotation, griffe.ExprTuple):
        returned.annotation = written.strip("()")
    elif " : " in written:
        returned.name, returned.annotation = written.split(" : ")
