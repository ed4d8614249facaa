"""Puts the self-contained program into the wheel. This is the only step that needs the .NET SDK."""

from __future__ import annotations

import os
import platform
import shutil
import stat
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# .NET's name for each system, and the wheel's. The versions are the oldest on which .NET 10 runs.
PLATFORMS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
}
RUNTIME_VARIABLE = "SPECIALIZED_RUNTIME"
NOTICES = "THIRD-PARTY-NOTICES.txt"

# Compiling the runtime and the program as one image lets a new expression start in 60% of the time. It takes minutes,
# so it is done for wheels that are built for a named system, and not when pip installs from the source.
COMPOSITE = "-p:PublishReadyToRunComposite=true"

# Only a debugger or an editor reads the first two. The last traces the runtime, and links to liblttng-ust, which a
# manylinux wheel may not ask of its system.
UNUSED = ["*.pdb", "*.xml", "libcoreclrtraceptprovider.so"]

EXECUTABLES = ["specialized/program/Specialized.Cli", "specialized/program/createdump"]

# A zip file's number for the system whose permissions its entries have.
UNIX = 3


def this_runtime() -> str:
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    return f"{system}-{dict(x86_64='x64', amd64='x64', aarch64='arm64').get(machine, machine)}"


def mark_executables(wheel: Path) -> None:
    """Files on Windows have no run bit to pass on, so the wheel gets them here, wherever it is built."""
    marked = wheel.with_suffix(".marked")
    with zipfile.ZipFile(wheel) as old, zipfile.ZipFile(marked, "w") as new:
        for entry in old.infolist():
            content = old.read(entry)
            entry.create_system = UNIX
            entry.external_attr = (stat.S_IFREG | (0o755 if entry.filename in EXECUTABLES else 0o644)) << 16
            new.writestr(entry, content)
    marked.replace(wheel)


class ProgramHook(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters differ between versions.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        runtime = os.environ.get(RUNTIME_VARIABLE) or this_runtime()
        if runtime not in PLATFORMS:
            raise SystemExit(f"There is no wheel for {runtime}. The choices are {', '.join(PLATFORMS)}.")
        if shutil.which("dotnet") is None:
            raise SystemExit("Building from the source needs the .NET 10 SDK. Install that, or install a wheel.")

        self.scratch = Path(tempfile.mkdtemp(prefix="specialized-"))
        program = self.scratch / "program"
        publish = ["dotnet", "publish", "Specialized.Cli", "--runtime", runtime, "--self-contained"]
        quietly = ["--verbosity", "quiet", "--disable-build-servers"]
        composite = [COMPOSITE] if os.environ.get(RUNTIME_VARIABLE) else []
        command = [*publish, *quietly, *composite, "--output", str(program)]
        subprocess.run(command, cwd=Path(self.root).parent, check=True)
        for pattern in UNUSED:
            for path in program.glob(pattern):
                path.unlink()

        build_data["force_include"][str(program)] = "specialized/program"
        build_data["extra_metadata"][str(shutil.copy(program / NOTICES, self.scratch))] = NOTICES
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{PLATFORMS[runtime]}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.scratch)
        mark_executables(Path(artifact_path))
