"""Every message has a current translation, and no message escapes the catalogue."""

import ast
import re

import pytest
from babel.messages import Catalog

from ssa_core.text.language import PORTUGUESE

from . import catalogue
from .catalogue import ROOT, fields, forms

ENGLISH_ONLY = (ROOT / "ssa_core" / "library", ROOT / "components" / "plot.py")


@pytest.fixture(scope="module")
def template():
    return catalogue.in_source()


def faults(template, translated):
    """What is wrong with a catalogue, as (fault, message)."""
    wanted = {(each.context, *forms(each.id)): each for each in template if each.id}
    found = {(each.context, *forms(each.id)): each for each in translated if each.id}
    wrong = [("missing", key[1]) for key in wanted.keys() - found.keys()]
    wrong += [("unused", key[1]) for key in found.keys() - wanted.keys()]
    for key in wanted.keys() & found.keys():
        message, words = found[key], forms(found[key].string)
        files = [{name for name, _ in each.locations} for each in (message, wanted[key])]
        if message.fuzzy or not all(words):
            wrong.append(("untranslated", key[1]))
        elif list(map(fields, words)) != list(map(fields, key[1:])):
            wrong.append(("other fields", key[1]))
        elif len({any(name.startswith("assets/") for name in each) for each in files}) > 1:
            wrong.append(("moved to or from the browser", key[1]))
    return sorted(wrong)


@pytest.mark.parametrize("language", catalogue.TRANSLATED, ids=lambda language: language.tag)
def test_every_message_has_a_current_translation(template, language):
    """If this fails, run `make messages` and translate what it leaves empty or fuzzy."""
    assert faults(template, catalogue.read(language)) == []


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("eigentriple", "autotripla"),
        ("trajectory matrix", "matriz trajetória"),
        ("w-correlation", "correlaç(ão|ões) ponderada"),
        ("anti-diagonals", "média diagonal"),
        ("MLT", "MLT"),
    ],
)
def test_the_portuguese_keeps_to_the_terms_of_the_papers_and_of_ons(english, portuguese):
    messages = [each for each in catalogue.read(PORTUGUESE) if each.id]
    using = [each for each in messages if re.search(english, forms(each.id)[0], re.IGNORECASE)]
    assert using
    for message in using:
        assert re.search(portuguese, forms(message.string)[0], re.IGNORECASE), message.id


def test_messages_are_found_in_python_in_notices_and_in_scripts(template):
    files = {name for message in template for name, _ in message.locations}
    assert {
        "components/lessons.py",
        "ssa_core/text/kinds/gaps.py",
        "assets/tabs/group.js",
    } <= files


def test_each_kind_of_fault_is_found():
    template, translated = Catalog(), Catalog()
    for message in ("New", "Empty", "Reworded", "{share:.0%} of it", "Fine {name}"):
        template.add(message)
    template.add("Moved", locations=[("assets/tabs/group.js", 0)])
    translated.add("Old", "Velho")
    translated.add("Empty", "")
    translated.add("Reworded", "Antigo", flags=["fuzzy"])
    translated.add("{share:.0%} of it", "{share} disso")
    translated.add("Fine {name}", "{name} certo")
    translated.add("Moved", "Movido", locations=[("components/labels.py", 0)])
    assert faults(template, translated) == [
        ("missing", "New"),
        ("moved to or from the browser", "Moved"),
        ("other fields", "{share:.0%} of it"),
        ("untranslated", "Empty"),
        ("untranslated", "Reworded"),
        ("unused", "Old"),
    ]


@pytest.fixture(scope="module")
def calls():
    """Each call of a plain name, with its place."""
    return [
        (f"{path.relative_to(ROOT)}:{node.lineno}", node)
        for path in catalogue.python_files()
        if not any(map(path.is_relative_to, ENGLISH_ONLY))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    ]


def has_words(node):
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return any(re.search("[A-Za-z]{2}", catalogue.literal(part) or "") for part in parts)


def test_no_refusal_or_progress_label_is_a_bare_string(calls):
    """The pseudo-language's walk through the page meets few of them."""
    told = ("SsaError", "tracked", "report")
    assert [
        place
        for place, call in calls
        if call.func.id in told and call.args and has_words(call.args[0])
    ] == []


def test_every_message_is_given_its_figures(calls):
    """Else a message on a rare path would fail only when it was needed."""
    lacking = []
    for place, call in calls:
        if call.func.id not in ("tr", "tr_n", "tr_as"):
            continue
        given = {keyword.arg for keyword in call.keywords}
        if call.func.id == "tr_n":
            given.add("count")
        messages = filter(None, map(catalogue.literal, call.args))
        needed = {re.split(r"[.\[]", field[0])[0] for each in messages for field in fields(each)}
        is_formatted = isinstance(call.args[0], ast.JoinedStr)
        if is_formatted or (None not in given and needed - given):
            lacking.append(place)
    assert lacking == []
