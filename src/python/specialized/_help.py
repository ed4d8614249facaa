"""Gives each function the options of its verb, for ``help`` and for a notebook's completion."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from ._options import OPTIONS

Function = TypeVar("Function", bound=Callable[..., Any])

WIDTH = 110


def with_options(function: Function) -> Function:
    """Only the help changes. The function still takes any option, and the program judges it."""
    options = OPTIONS[function.__name__]
    entries = [
        textwrap.fill(f"{name} ({value}): {meaning}", WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 8)
        for name, value, meaning in options
    ]
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Options:", *entries])

    signature = inspect.signature(function)
    *leading, others = signature.parameters.values()
    named = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name, _, _ in options]
    setattr(function, "__signature__", signature.replace(parameters=[*leading, *named, others]))
    return function
