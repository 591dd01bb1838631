"""The real server, in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Server:
    def __init__(self, home, *arguments, port=0, program=(ROOT / "app.py",)):
        command = [sys.executable, *program, "--port", str(port), "--no-browser", *arguments]
        environment = os.environ | {"SSA_WORKBENCH_HOME": str(home)}
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment)
        self.url = self.process.stdout.readline().split(" at ")[1].split()[0]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()
