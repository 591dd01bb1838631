"""A pseudo-language, in which whatever went through the catalogue has no Latin letter.

Its numbers have no point and its dates no hyphen. Run as a module, this is the server with it.
"""

import os
import re
import runpy
import string
from pathlib import Path

from ssa_core.text.language import LANGUAGES, PORTUGUESE, Language

from . import catalogue

TAG = "el"  # so that Babel's month names are not Latin either
_GREEK = str.maketrans(
    string.ascii_letters, "αβψδεφγηιξκλμνοπϙρστθωϝχυζ" + "ΑΒΨΔΕΦΓΗΙΞΚΛΜΝΟΠϘΡΣΤΘΩϜΧΥΖ"
)
_KEPT = re.compile(r"(\{\{.*?\}\}|\{.*?\}|<.*?>)")  # fields and markup


def disguised(message):
    pieces = _KEPT.split(message)
    pieces[::2] = [
        re.sub(r"(?<=\d)\.(?=\d)", ",", words).translate(_GREEK) for words in pieces[::2]
    ]
    return "".join(pieces)


def pseudo_language(folder):
    messages = catalogue.read(PORTUGUESE)
    for message in messages:
        if message.id:
            words = tuple(map(disguised, catalogue.forms(message.id)))
            message.string = words if message.pluralizable else words[0]
    path = Path(folder) / "pseudo.po"
    path.write_bytes(catalogue.written(messages))
    return Language(TAG, "Ψευδο", PORTUGUESE.month, PORTUGUESE.day, path, ",", "’")


if __name__ == "__main__":
    LANGUAGES.append(pseudo_language(os.environ["SSA_WORKBENCH_HOME"]))
    runpy.run_path(str(catalogue.ROOT / "app.py"), run_name="__main__")
