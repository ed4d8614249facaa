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
        "arguments": words(plain(arguments, "path")),
        "options": plain_options(options),
        "scratch": scratch,
        "interactive": "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty()),
    }
    reply = Reply()
    status = exchange(json.dumps(request), reply)
    if reply.errors:
        raise (BadInput if status == BAD_INPUT_STATUS else Failure)(reply.errors[0])
    if status != 0 and reply.result:
        raise Failure("\n".join(["A check has failed.", reply.result["text"], *reply.warnings]))
    if status != 0:
        raise Failure(f"The program ended with the status {status}. {''.join(reply.noise)}".strip())
    return reply


def plain_options(options: Mapping[str, object]) -> dict[str, object]:
    """A data frame of parameters is the option ``table``, whose rows are points."""
    given = {name: value for name, value in options.items() if value is not None}
    if is_frame(given.get("parameters")):
        if "table" in given:
            raise BadInput("A data frame of parameters is a table of points, so 'table' cannot be given too.")
        given["table"] = given.pop("parameters")

    def sent(name: str, value: Any) -> object:
        if name == "table" and (is_frame(value) or isinstance(value, Mapping)):
            return columns(value)

        # A row of a data frame keeps its names.
        return plain(value.to_dict() if name == "parameters" and hasattr(value, "to_dict") else value, name)

    return {name: sent(name, value) for name, value in given.items()}


def is_frame(value: object) -> bool:
    return hasattr(value, "columns")


def is_missing(value: object) -> bool:
    """NaN, and what pandas and numpy have in its place."""
    if isinstance(value, float):
        return math.isnan(value)
    return type(value).__name__ in ("NAType", "NaTType", "MaskedConstant")


def columns(table: Any) -> dict[str, object]:
    """A table by its columns, with null for what is missing. An index that has a name is one of them."""
    if is_frame(table) and any(getattr(getattr(table, "index", None), "names", [])):
        table = table.reset_index()
    names = list(table.columns if is_frame(table) else table)
    if len(set(names)) < len(names):
        raise BadInput("Two columns of the table have the same name.")
    return {str(name): plain(table[name], str(name), may_lack=True) for name in names}


def plain(value: object, name: str, may_lack: bool = False) -> object:
    """A value in the types that JSON has. The program judges whether it makes sense."""
    if callable(value):
        raise BadInput("Give a formula as text, in quotes.")
    if hasattr(value, "tolist"):
        value = value.tolist()
    if is_missing(value):
        if may_lack:
            return None

        # As text it would pass for the name of a folder or a model.
        raise BadInput(f"'{name}' needs a value, and not '{value}'.")
    if isinstance(value, (os.PathLike, bytes)):
        value = os.fsdecode(value)
    if isinstance(value, str) and value.startswith(("~/", f"~{os.sep}")):
        # A shell would have done this.
        return os.path.expanduser(value)
    if isinstance(value, float) and math.isinf(value):
        return str(value)
    if value is None or isinstance(value, (str, bool, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item, str(key), may_lack) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [plain(item, name, may_lack) for item in value]
    return str(value)


def words(value: object) -> list[str]:
    if value is None:
        raise BadInput("A file or a folder needs a name, and not None.")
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
