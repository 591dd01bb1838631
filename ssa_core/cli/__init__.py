"""The commands that need no browser. Tables go to standard output, and notes to standard error."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module

from ..errors import SsaError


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
    parsed = parser.parse_intermixed_args(arguments)
    return reporting_errors(lambda: module.run(parsed))


def reporting_errors(work: Callable[[], int | None]) -> int:
    """The exit status of `work`: 2 for bad input, told in one line."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: print(f"warning: {message}", file=sys.stderr)
            return work() or 0
    except SsaError as error:
        print(f"ssa-workbench: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
