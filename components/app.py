"""The entry point: `ssa-workbench` serves the dashboard or runs a command."""

import gc
import os
import sys
from importlib import import_module
from types import ModuleType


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


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    # The matrices are small and requests run side by side, so BLAS threads only spin against
    # one another. This must be set before NumPy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    cli = _load("ssa_core.cli")
    report = cli.Command(f"{__package__}.report.command", "write a self-contained HTML report")
    commands = cli.COMMANDS | {"report": report}
    if arguments and arguments[0] in commands:
        return int(cli.run_command(arguments[0], commands[arguments[0]], arguments[1:]))
    serve = _load(f"{__package__}.server.serve")
    return int(cli.reporting_errors(lambda: serve.main(arguments, commands)))


if __name__ == "__main__":
    sys.exit(main())
