import os
import sys
from importlib import import_module

SUITES = (
    "peers",
    "scoring",
    "scale",
    "reading",
    "gaps",
    "daily",
    "forecasting",
    "diagnostics",
    "intervals",
    "recursive",
    "dashboard",
    "leaderboard",
    "visitors",
    "accuracy",
    "competition",
    "sweep",
)

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as app.py runs
    for name in sys.argv[1:] or SUITES:
        suite = import_module(f"benchmarks.{name}")
        head = getattr(suite, "HEAD", ("Job", "Measured", "Target", ""))
        print(f"\n## {name}\n\n| {' | '.join(head)} |\n|{'---|' * len(head)}", flush=True)
        suite.run()
