"""The entry point: `ssa-workbench` serves the dashboard or runs a command.

`ssa_workbench.app:server` is the WSGI application.
"""

import gc
import os
import sys
from importlib import import_module
from types import ModuleType
from typing import Any


def _load(name: str) -> ModuleType:
    """Importing makes many objects and no garbage, so the collector would only slow the start."""
    if name in sys.modules:
        return sys.modules[name]
    gc.disable()
    try:
        return import_module(name)
    finally:
        gc.freeze()
        gc.enable()


def _limit_blas_threads() -> None:
    """The matrices are small and requests run side by side, so BLAS threads only spin against
    one another. This must be set before NumPy loads.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def __getattr__(name: str) -> Any:
    """`server` is built when it is asked for, so that the commands do not wait for it."""
    if name != "server":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    _limit_blas_threads()
    return _load(f"{__package__}.server.wsgi").server


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    _limit_blas_threads()
    cli = _load("ssa_core.cli")
    from ssa_core.text.translation import tr

    report = cli.Command(f"{__package__}.report.command", tr("write a self-contained HTML report"))
    commands = cli.COMMANDS | {"report": report}
    _, others = cli.language_asked(arguments)  # --language may come before the command
    if others and others[0] in commands:
        name, at = others[0], arguments.index(others[0])
        return int(cli.run_command(name, commands[name], arguments[:at] + arguments[at + 1 :]))
    serve = _load(f"{__package__}.server.serve")
    return int(cli.reporting_errors(lambda: serve.main(arguments, commands), arguments))


if __name__ == "__main__":
    sys.exit(main())
