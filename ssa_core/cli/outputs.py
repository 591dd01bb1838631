"""Where a command's results go: to standard output or to a file, and never over its input."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from ..batch.files import check_outputs, identity, write_files
from ..errors import SsaError
from ..export.csv import Dialect, to_csv, to_csv_file
from ..text.translation import tr
from .streams import descriptor, is_open


def check_standard_output(others: Sequence[str | int]) -> None:
    """Refuse if it is closed, or is one of the command's other files, by name or descriptor."""
    if not is_open(sys.stdout):
        raise SsaError(tr("Standard output is closed, so the table has nowhere to go."))
    printed_to = identity(descriptor(sys.stdout))
    if printed_to and printed_to in map(identity, others):
        raise SsaError(
            tr(
                "Standard output goes to a file that this command also reads or writes. "
                "Send it to another file."
            )
        )


def check_file(path: str, inputs: Sequence[str]) -> None:
    """Refuse, before the work, a file that must not or cannot be written."""
    check_outputs([Path(path)], inputs)
    if not Path(path).parent.is_dir():
        raise SsaError(
            tr(
                "Cannot write {path}: there is no folder {folder}.",
                path=path,
                folder=Path(path).parent,
            )
        )


def print_table(table: pd.DataFrame, dialect: Dialect) -> None:
    """A new file gets Excel's mark where that is due. A pipe, or a file added to, never does."""
    output = descriptor(sys.stdout)
    if identity(output) and not os.fstat(output).st_size:
        sys.stdout.write(to_csv_file(table, dialect).decode())
    else:
        sys.stdout.write(to_csv(table, dialect))
    sys.stdout.flush()


def write_file(path: str, content: bytes) -> None:
    write_files({Path(path): content})
