"""Simulates populations that invade new ground, and predicts their speed, wandering and loss of diversity.

Each function is a verb of the command ``specialized``, and takes that verb's options as keyword arguments, with
underscores for hyphens. ``parameters`` is a dictionary of the model's parameters. A list, range or array makes a sweep,
and each row of a data frame is one point. ``help(run)`` lists the options, and ``result.plot()`` draws a figure.
"""

from ._errors import BadInput, Failure, SpecializedWarning
from ._result import Result
from ._verbs import command, fixation, genealogy, load, models, phase, plot, run, spread, theory

__all__ = [
    "BadInput",
    "Failure",
    "Result",
    "SpecializedWarning",
    "command",
    "fixation",
    "genealogy",
    "load",
    "models",
    "phase",
    "plot",
    "run",
    "spread",
    "theory",
]


def __getattr__(name: str) -> str:
    # Looked up only when asked for, since the command starts through this module.
    if name == "__version__":
        from importlib.metadata import version

        return version(__name__)
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
