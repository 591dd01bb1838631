"""The titles of datasets, which are stored in English, as group names are."""

import re

from ssa_core.series.examples import EXAMPLES
from ssa_core.text.translation import in_english, said, tr

FROM_PYTHON = tr("From Python")
SIMULATED_SIGNAL = tr("Simulated signal")
SIMULATED_LESSON = tr("Simulated lesson")
# Those that the product gives, by their English.
TITLES = {
    in_english(title): title
    for title in (
        tr("Pasted table"),  # the file's name in assets/framework/widgets/upload.js
        FROM_PYTHON,
        SIMULATED_SIGNAL,
        SIMULATED_LESSON,
        *(example.title for example in EXAMPLES.values()),
    )
}


def shown_title(title: str) -> str:
    """In the language being spoken, as `shownTitle` in assets/tabs/recent-work.js."""
    english = in_english(title)
    if several := re.fullmatch(r"(.+) and (\d{1,3}) more", english):
        return tr("{items} and {count:,} more", items=several[1], count=int(several[2]))
    return said(TITLES.get(english, english))
