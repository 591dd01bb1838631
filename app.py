"""The entry point in a checkout: `python app.py` is the installed `ssa-workbench`.

`app:server` is the WSGI application.
"""

import sys

from components.app import __getattr__ as __getattr__
from components.app import main

__all__ = ["main"]

if __name__ == "__main__":
    sys.exit(main())
