"""What a tutorial quotes from the page: its labels, which are in bold, and its figures."""

import re
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1]
TUTORIALS = {"en": DOCS / "tutorial.md", "pt-BR": DOCS / "pt/tutorial.md"}


def sections(tutorial):
    """The text under each heading after the introduction, each on one line."""
    parts = re.split(r"^## .*$", tutorial.read_text(encoding="utf-8"), flags=re.MULTILINE)
    return [" ".join(part.split()) for part in parts[1:]]


def labels(text):
    return re.findall(r"\*\*(.+?)\*\*", text)


def figures(text):
    return re.findall(r"\d+(?:[.,]\d+)*", text)
