"""One call of the program. The request and the messages are lines of JSON, so no text ever meets a shell."""

from __future__ import annotations

import json
import math
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any

from . import _program
from ._errors import BadInput, Failure

BAD_INPUT_STATUS = 2


@dataclass
class Reply:
    """What the program has said."""

    result: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    # Whatever is no message, such as the last words of a crash.
    noise: list[str] = field(default_factory=list)


def call(verb: str, arguments: Sequence[object], options: Mapping[str, object], scratch: str | None = None) -> Reply:
    request = {
        "verb": verb,
        "arguments": words(plain(arguments)),
        "options": plain(options),
        "scratch": scratch,
        "interactive": "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty()),
    }
    reply = Reply()
    status = exchange(json.dumps(request), reply)
    if reply.errors:
        raise (BadInput if status == BAD_INPUT_STATUS else Failure)(reply.errors[0])
    if status != 0 and not reply.result:
        raise Failure(f"The program ended with the status {status}. {''.join(reply.noise)}".strip())
    return reply


def plain(value: object) -> object:
    """A value in the types that JSON has. The program judges whether it makes sense."""
    if callable(value):
        raise BadInput("Give a formula as text, in quotes.")
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (os.PathLike, bytes)):
        value = os.fsdecode(value)
    if isinstance(value, str) and value.startswith(("~/", f"~{os.sep}")):
        # A shell would have done this.
        return os.path.expanduser(value)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, (str, bool, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(name): plain(named(item) if name == "parameters" else item) for name, item in value.items()}
    if isinstance(value, Iterable):
        return [plain(item) for item in value]
    return str(value)


def named(value: object) -> object:
    """A row of a data frame keeps its names."""
    return value.to_dict() if hasattr(value, "to_dict") else value


def words(value: object) -> list[str]:
    return [word for item in value for word in words(item)] if isinstance(value, list) else [str(value)]


def exchange(request: str, reply: Reply) -> int:
    """Runs the program to its end, whatever happens, and returns its exit status."""
    try:
        process = subprocess.Popen(
            [_program.find(), "--pipe"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
    except OSError as error:
        raise Failure(f"The program could not be started. {error}") from error

    assert process.stdin is not None and process.stdout is not None
    try:
        send(process.stdin, request)
        listen(process.stdout, reply)
        return process.wait()
    except BaseException:
        # The program saves its work and ends. A second Ctrl-C does not wait for that.
        send(process.stdin, "stop")
        process.stdout.read()
        raise
    finally:
        process.kill()
        process.wait()
        process.stdout.close()
        with suppress(OSError):
            process.stdin.close()


def send(stream: IO[bytes], line: str) -> None:
    # If the program has already ended, its output says why.
    with suppress(OSError):
        stream.write(f"{line}\n".encode())
        stream.flush()


def listen(stream: IO[bytes], reply: Reply) -> None:
    for line in stream:
        if not line.startswith(b'{"') or not line.rstrip().endswith(b"}"):
            reply.noise.append(line.decode(errors="replace"))
            continue

        message = json.loads(line)
        if "log" in message:
            print(message["log"], end="", file=sys.stderr, flush=True)
        elif "warning" in message:
            reply.warnings.append(message["warning"])
        elif "error" in message:
            reply.errors.append(message["error"])
        elif "result" in message:
            reply.result = message["result"]
