"""The entry point in a checkout: `python app.py` is the installed `ssa-workbench`."""

import sys

from components.app import main

__all__ = ["main"]

if __name__ == "__main__":
    sys.exit(main())
