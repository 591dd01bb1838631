"""The commands that need no browser. Tables go to standard output, and notes to standard error."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module

from ..errors import SsaError
from ..text.language import ENGLISH, speaking
from ..text.translation import said, tr
from .parsing import Parser, language_asked
from .streams import ReaderGone, guarded_notes, guarded_output, tell, tell_warning


@dataclass(frozen=True)
class Command:
    """`module` has `DESCRIPTION`, `configure(parser)` and `run(arguments)`. It loads when used."""

    module: str
    summary: str


COMMANDS = {
    "read": Command(f"{__name__}.read", tr("print files as clean CSV")),
    "decompose": Command(f"{__name__}.decompose", tr("print the groups' reconstructions")),
    "backtest": Command(f"{__name__}.backtest", tr("score forecast models out of sample")),
    "forecast": Command(f"{__name__}.forecast", tr("print forecasts, scenarios and model tables")),
    "batch": Command(
        f"{__name__}.batch", tr("analyse every series of a file or folder on its own")
    ),
    "stream": Command(f"{__name__}.stream", tr("filter standard input line by line")),
}


def run_command(name: str, command: Command, arguments: Sequence[str]) -> int:
    module = import_module(command.module)

    def work() -> int | None:
        parser = Parser(f"ssa-workbench {name}", description=said(module.DESCRIPTION))
        module.configure(parser)
        try:
            return module.run(parser.parse_intermixed_args(arguments))
        except ReaderGone:  # it has seen enough, and any file was written before the table
            return 0

    return reporting_errors(work, arguments)


def reporting_errors(work: Callable[[], int | None], arguments: Sequence[str] = ()) -> int:
    """The exit status of `work`: 2 for bad input or lost output, told in one line.

    It speaks the language that the `arguments` ask for.
    """
    language, _ = language_asked(arguments)
    try:
        with speaking(language or ENGLISH), guarded_notes():
            return _status(work)
    except SsaError:  # standard error itself failed, so there is nowhere to tell it
        return 2


def _status(work: Callable[[], int | None]) -> int:
    try:
        with guarded_output(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: tell_warning(message)
            return work() or 0
    except (SsaError, OSError) as error:
        tell(f"ssa-workbench: {said(error)}")
        return 2
    except KeyboardInterrupt:
        return 130
