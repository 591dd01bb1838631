"""The commands that need no browser. Tables go to standard output, and notes to standard error."""

import argparse
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module

from ..errors import SsaError
from .streams import ReaderGone, guarded_notes, guarded_output, tell


@dataclass(frozen=True)
class Command:
    """`module` has `configure(parser)` and `run(arguments)`, and is imported only when used."""

    module: str
    summary: str


COMMANDS = {
    "read": Command(f"{__name__}.read", "print files as clean CSV"),
    "decompose": Command(f"{__name__}.decompose", "print the groups' reconstructions"),
    "backtest": Command(f"{__name__}.backtest", "score forecast models out of sample"),
    "forecast": Command(f"{__name__}.forecast", "print forecasts, scenarios and model tables"),
    "batch": Command(f"{__name__}.batch", "analyse every series of a file or folder on its own"),
    "stream": Command(f"{__name__}.stream", "filter standard input line by line"),
}


def run_command(name: str, command: Command, arguments: Sequence[str]) -> int:
    module = import_module(command.module)
    parser = argparse.ArgumentParser(
        f"ssa-workbench {name}", description=module.__doc__, allow_abbrev=False
    )
    module.configure(parser)

    def work() -> int | None:
        try:
            return module.run(parser.parse_intermixed_args(arguments))
        except ReaderGone:  # it has seen enough, and any file was written before the table
            return 0

    return reporting_errors(work)


def reporting_errors(work: Callable[[], int | None]) -> int:
    """The exit status of `work`: 2 for bad input or lost output, told in one line."""
    try:
        with guarded_notes():
            return _status(work)
    except SsaError:  # standard error itself failed, so there is nowhere to tell it
        return 2


def _status(work: Callable[[], int | None]) -> int:
    try:
        with guarded_output(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: tell(f"warning: {message}")
            return work() or 0
    except (SsaError, OSError) as error:
        tell(f"ssa-workbench: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
