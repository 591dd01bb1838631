"""The manual keeps in step with the product. `make docs` checks its links."""

import inspect
import re
import tomllib

import numpy as np

import ssa_core as ssa
from components import plot
from docs.pictures import quotes
from ssa_core.text.language import PORTUGUESE

from .reference import ROOT
from .translation import catalogue

DOCS = ROOT / "docs"
SURFACE = tomllib.loads((ROOT / "tests/data/surface.toml").read_text(encoding="utf-8"))


def read(path):
    return path.read_text(encoding="utf-8")


def pages_in(nav):
    """The files that a navigation names, at any depth."""
    if isinstance(nav, str):
        return [nav]
    entries = nav.values() if isinstance(nav, dict) else nav
    return [page for entry in entries for page in pages_in(entry)]


def test_the_navigation_names_every_page_once():
    nav = tomllib.loads(read(ROOT / "zensical.toml"))["project"]["nav"]
    pages = [path.relative_to(DOCS).as_posix() for path in DOCS.rglob("*.md")]
    assert sorted(pages_in(nav)) == sorted(pages)


def test_every_linked_file_is_part_of_the_site():
    """The build lets a link pass if it leads out of docs/, where the site has nothing."""
    for page in DOCS.rglob("*.md"):
        for link in re.findall(r"\]\(([^):#]+)[)#]", read(page)):
            target = (page.parent / link).resolve()
            assert target.exists(), (page.name, link)
            assert target.is_relative_to(DOCS.resolve()), (page.name, link)


def test_the_readmes_link_to_files_that_exist():
    for readme in ROOT.glob("README*.md"):
        for link in re.findall(r'(?:\]\(|src=")([^):#"]+)[)#"]', read(readme)):
            assert (ROOT / link).exists(), (readme.name, link)


def test_the_tutorials_quote_the_same_labels_in_the_catalogues_words():
    """`make pictures` checks the labels and the figures on the page itself."""

    def blanked(words):
        return re.sub(r"\{.*?\}|\d+%?", "#", words)

    known = {
        (blanked(english), blanked(portuguese))
        for message in catalogue.read(PORTUGUESE)
        for english, portuguese in zip(
            catalogue.forms(message.id), catalogue.forms(message.string), strict=True
        )
    }
    english, portuguese = (quotes.labels(read(path)) for path in quotes.TUTORIALS.values())
    assert english
    for label, translation in zip(english, portuguese, strict=True):
        assert (blanked(label), blanked(translation)) in known, (label, translation)


def test_the_reference_has_exactly_the_public_names():
    figures = [name for name in SURFACE["workbench"]["parameters"] if name != "explore"]
    public = [
        *(f"ssa_core.{name}" for name in SURFACE["library"]["names"]),
        *(f"components.{name}" for name in figures),
        "components.bench.explore",
        "components.bench.Bench",
    ]
    reference = "".join(read(path) for path in (DOCS / "reference").glob("*.md"))
    assert sorted(re.findall(r"^::: (\S+)", reference, re.MULTILINE)) == sorted(public)


def test_every_public_member_is_described():
    """The reference leaves out a member with no docstring, unless its class lists it."""
    for name, members in SURFACE["members"].items():
        kind = getattr(ssa, name)
        listed = ", ".join(re.findall(r"^(\S.*?) : ", inspect.getdoc(kind), re.MULTILINE))
        for member in set(members) - set(listed.split(", ")):
            assert getattr(kind, member).__doc__, f"{name}.{member}"


def rssa_names():
    """What the calls in from-rssa.md refer to, simulated."""
    rng = np.random.default_rng(0)
    t = np.arange(200)
    signal = 10 + 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
    x = signal + rng.normal(0, 0.2, len(t))
    xs = np.column_stack([x, np.roll(signal, 3) + rng.normal(0, 0.2, len(t))])
    rows, columns = np.indices((20, 24))
    wave = np.sin(2 * np.pi * (rows / 6 + columns / 8))
    return {
        "ssa": ssa,
        "plot": plot,
        "x": x,
        "xs": xs,
        "z": xs[:, 0] + 1j * xs[:, 1],
        "gappy": np.where((t >= 95) & (t < 100), np.nan, x),
        "image": wave + rng.normal(0, 0.1, wave.shape),
        "mask": np.tri(6, dtype=bool),
        "d": ssa.decompose(x, 60),
        "md": ssa.decompose(xs, 60),
    }


def test_every_counterpart_of_an_rssa_call_runs():
    calls = re.findall(r"^\| `.+?` \| `(.+?)` \|", read(DOCS / "from-rssa.md"), re.MULTILINE)
    assert len(calls) > 40
    names = rssa_names()
    for call in calls:
        assert eval(call, names) is not None, call
