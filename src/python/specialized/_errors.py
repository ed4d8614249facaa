"""The program's complaints, as Python's own."""


class BadInput(ValueError):
    """The input cannot be used. The message names the cause, and nothing was run."""


class Failure(RuntimeError):
    """The work or a check failed, or the program could not be started."""


class SpecializedWarning(UserWarning):
    """A number is missing, or should not be trusted as it stands."""
