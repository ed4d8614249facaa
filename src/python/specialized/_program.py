"""Finds the program, and stands in for it as the command ``specialized``."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from ._errors import Failure

VARIABLE = "SPECIALIZED_PROGRAM"


def shipped() -> str:
    name = "Specialized.Cli.exe" if sys.platform == "win32" else "Specialized.Cli"
    return str(Path(__file__).resolve().parent / "program" / name)


def find() -> str:
    """The program that the environment names, or else the wheel's own."""
    path = os.environ.get(VARIABLE) or shipped()
    if not os.path.isfile(path):
        raise Failure(f"There is no program at {path}. Install this package from a wheel, or set {VARIABLE}.")
    return path


def main() -> None:
    # The variable may name this very command, so it does not count here.
    command = [shipped(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(command[0], command)

    # Windows cannot replace a process. Ctrl-C reaches the program too, which saves its work and ends.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))
