"""The entry point: `ssa-workbench` and `python app.py` serve the dashboard or run a command."""

import os
import sys
from importlib import import_module

# Installed, this file is ssa_workbench.app; in a checkout it is a script beside components/.
_COMPONENTS = f"{__package__}.components" if __package__ else "components"


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    # The matrices are small and requests run side by side, so BLAS threads only spin against
    # one another. This must be set before NumPy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from ssa_core.cli import COMMANDS, Command, run_command

    report = Command(f"{_COMPONENTS}.report.command", "write a self-contained HTML report")
    commands = COMMANDS | {"report": report}
    if arguments and arguments[0] in commands:
        return run_command(arguments[0], commands[arguments[0]], arguments[1:])
    return int(import_module(f"{_COMPONENTS}.serve").main(arguments, commands))


if __name__ == "__main__":
    sys.exit(main())
