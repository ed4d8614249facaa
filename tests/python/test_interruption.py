import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import specialized as sp

ENDLESS = "import specialized as sp; sp.run(model='logistic', N=1e6, target_error=0.001, seed=1)"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Processes are found through /proc.")


def start():
    """Python and the program, once that has shown progress in the simulation itself."""
    python = subprocess.Popen([sys.executable, "-c", ENDLESS], stderr=subprocess.PIPE, text=True)
    assert any(re.match(r" *\d+% done", line) for line in python.stderr)
    program = Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text().strip()
    return python, Path("/proc", program, "stat")


def is_running(stat):
    try:
        return ") Z " not in stat.read_text()
    except OSError:
        return False


@pytest.mark.filterwarnings("ignore::specialized.SpecializedWarning")
def test_ctrl_c_keeps_the_work_and_leaves_no_process():
    python, program = start()
    python.send_signal(signal.SIGINT)
    said = python.communicate()[1]
    assert "KeyboardInterrupt" in said
    assert not is_running(program)

    kept = re.search(r"call run\('(.*)'\)", said)[1]
    assert list(Path(kept).rglob("*.checkpoint"))
    assert set(sp.run(kept, time_limit=0.2).estimates.target_error) == {0.001}


def test_the_program_does_not_outlive_a_caller_that_is_killed():
    python, program = start()
    python.kill()
    python.communicate()

    # No healthy run comes near this limit.
    deadline = time.monotonic() + 120
    while is_running(program) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not is_running(program)
