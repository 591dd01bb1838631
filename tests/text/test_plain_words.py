"""What can appear on the page names no command-line flag and no Python argument."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CODE = re.compile(r'(?<![\w-])--[a-z]|\b[a-z]+_[a-z_]+\b|\b[a-z]{2,}=(?!")|\btol\b| // ')

# The commands, the exported script, the server's start, and what only the library has.
NOT_ON_THE_PAGE = (
    "ssa_core/cli/",
    "ssa_core/batch/",
    "ssa_core/library/",
    "ssa_core/text/kinds/library.py",
    "ssa_core/text/summary.py",
    "components/bench.py",
    "ssa_core/export/script.py",
    "ssa_core/variants/images.py",
    "ssa_core/variants/local.py",
    "ssa_core/variants/tensor.py",
    "components/server/",
    "components/report/command.py",
    "components/framework/dash_hooks.py",
)
# Notices of the commands alone, and of calls to the library.
TOLD_ELSEWHERE = (
    "with --series",
    "Add --scale",
    "image_roots for an image",
    "filled by fill_inner_gaps",
)


def phrases(path):
    """The module's strings of several words, without docstrings or the fields of a format."""
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    for node in nodes:
        if isinstance(node, ast.Constant) and node not in docstrings:
            text = re.sub(r"\{[^}]*\}", "", str(node.value))
            if re.search(r"[a-z] [a-z(]", text):
                yield text


@pytest.mark.parametrize("package", ["ssa_core", "components"])
def test_no_message_names_a_flag_or_an_argument(package):
    read, found = 0, []
    for path in (ROOT / package).rglob("*.py"):
        if path.relative_to(ROOT).as_posix().startswith(NOT_ON_THE_PAGE):
            continue
        for text in phrases(path):
            read += 1
            if CODE.search(text) and not any(words in text for words in TOLD_ELSEWHERE):
                found.append(f"{path.name}: {text}")
    assert read > 100
    assert found == []
