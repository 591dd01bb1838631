"""How a result shows itself: as a few lines in a terminal, and as a table in a notebook."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from numbers import Real

import pandas as pd

_MOST_ROWS, _MOST_COLUMNS, _MOST_NOTES = 24, 12, 6


@dataclass(frozen=True, eq=False)
class Summary:
    """Long tables and lists of notes are cut short. Names from users' data stay text in HTML."""

    lines: Sequence[str]
    table: pd.DataFrame
    notes: Sequence[str] = ()

    def text(self) -> str:
        table = self.table.to_string(
            index=False,
            max_rows=_MOST_ROWS,
            max_cols=_MOST_COLUMNS,
            float_format=_number,
            na_rep="–",
        )
        return "\n".join([*self.lines, table, *(f"- {note}" for note in self._notes_shown())])

    def html(self) -> str:
        table = self.table.to_html(
            index=False,
            max_rows=_MOST_ROWS,
            max_cols=_MOST_COLUMNS,
            float_format=_number,
            na_rep="–",
            border=0,
        )
        lines = "<br>".join(map(escape, self.lines))
        items = "".join(f"<li>{escape(note)}</li>" for note in self._notes_shown())
        notes = f"<ul>{items}</ul>" if items else ""
        # These classes keep a notebook from taking a "$" in a name for mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore"><p>{lines}</p>{table}{notes}</div>'

    def _notes_shown(self) -> list[str]:
        if len(self.notes) <= _MOST_NOTES:
            return list(self.notes)
        return [*self.notes[:_MOST_NOTES], f"All {len(self.notes)} notes are in .notes."]


def _number(value: Real) -> str:
    """Five significant digits, with no exponent below a billion."""
    return f"{value:.0f}" if 1e4 <= abs(float(value)) < 1e9 else f"{value:.5g}"
