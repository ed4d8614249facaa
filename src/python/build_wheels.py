"""Builds the wheels into artifacts/wheels: for every system, or for those that are named, such as linux-x64."""

import os
import sys
from pathlib import Path

from hatchling.build import build_wheel

from hatch_build import PLATFORMS, RUNTIME_VARIABLE


def main() -> None:
    package = Path(__file__).resolve().parent
    wheels = package.parents[1] / "artifacts" / "wheels"
    wheels.mkdir(parents=True, exist_ok=True)
    os.chdir(package)
    for runtime in sys.argv[1:] or list(PLATFORMS):
        os.environ[RUNTIME_VARIABLE] = runtime
        wheel = wheels / build_wheel(str(wheels))

        # It is made as a temporary file, which only its owner could read.
        wheel.chmod(0o644)
        print(wheel)


if __name__ == "__main__":
    main()
