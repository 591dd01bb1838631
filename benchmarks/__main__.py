import os
import sys
from importlib import import_module

SUITES = ("engine", "reading", "dashboard")

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as app.py runs
    for name in sys.argv[1:] or SUITES:
        print(f"\n## {name}\n\n| Job | Measured | Target | |\n|---|---|---|---|", flush=True)
        import_module(f"benchmarks.{name}").run()
