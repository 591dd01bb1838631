"""The messages in the source, and the catalogues that translate them.

`make messages` runs this to bring each catalogue up to date: new messages come empty, a reworded one
comes with its old translation marked fuzzy, and those no longer used go.
"""

import ast
import io
from pathlib import Path
from string import Formatter

from babel.messages import Catalog, extract, pofile

from ssa_core.text.language import LANGUAGES

ROOT = Path(__file__).parents[2]
TRANSLATED = [language for language in LANGUAGES if language.catalogue]
_SCRIPT_CALLS = {"tr": None, "trN": (1, 2), "trAs": ((1, "c"), 2)}


def python_files():
    return sorted(path for top in ("ssa_core", "components") for path in (ROOT / top).rglob("*.py"))


def literal(node):
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _in_python(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Name):
            continue
        first, second, *_ = [*map(literal, node.args), None, None]
        plural = [literal(each.value) for each in node.keywords if each.arg == "plural"]
        if first and node.func.id == "tr":
            yield first, None
        elif first and node.func.id == "tr_as":
            yield second, first
        elif first and node.func.id in ("tr_n", "Kind"):
            second = plural[0] if plural else second
            yield ((first, second) if second else first), None


def _found_by_babel(method, path):
    with path.open("rb") as source:
        for _, message, _, sense in extract.extract(method, source, _SCRIPT_CALLS):
            yield message, sense


def in_source():
    """Every message, with the files that use it."""
    found = [(path, _in_python(path)) for path in python_files()]
    for path in sorted((ROOT / "assets").rglob("*.js")):
        found.append((path, _found_by_babel("javascript", path)))
    for path in sorted((ROOT / "components").rglob("*.html")):
        found.append((path, _found_by_babel("jinja2.ext:babel_extract", path)))
    template = Catalog()
    for path, messages in found:
        for message, sense in messages:
            template.add(message, locations=[(path.relative_to(ROOT).as_posix(), 0)], context=sense)
    for message in template:
        # Babel would take "80% of" for a printf format, and knows none of our own formats.
        message.flags -= {"python-format", "python-brace-format"}
    return template


def forms(words):
    return list(words) if isinstance(words, tuple | list) else [words]


def fields(message):
    """The name, format and conversion of each figure."""
    return {tuple(field) for _, *field in Formatter().parse(message) if field[0] is not None}


def read(language):
    with language.catalogue.open("rb") as source:
        return pofile.read_po(source)


def written(catalogue):
    for message in catalogue:
        message.flags &= {"fuzzy"}
    text = io.BytesIO()
    pofile.write_po(
        text, catalogue, width=100, sort_by_file=True, ignore_obsolete=True, include_lineno=False
    )
    return text.getvalue().rstrip() + b"\n"


if __name__ == "__main__":
    for language in TRANSLATED:
        catalogue = read(language)
        catalogue.update(in_source(), update_creation_date=False)
        language.catalogue.write_bytes(written(catalogue))
