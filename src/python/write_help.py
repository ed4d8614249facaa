"""Writes the options in the help of both packages from the program's own declarations. `.ci/write-help` runs it."""

from __future__ import annotations

import json
import re
import textwrap
from pathlib import Path

from specialized import _pipe

SOURCE = Path(__file__).resolve().parents[1]
NOTICE = "Written by .ci/write-help from the command's own options. Do not edit it by hand."
WIDTH = 100

# The verbs that are functions, by the page of R's help that they share.
PAGES = {"run": ["run", "spread", "genealogy", "fixation"], "theory": ["theory", "phase", "models"]}

# Where the packages take something else than the command line's text: in Python, and in R.
PYTHON, R = 0, 1
FLAG = ("True or False", "TRUE or FALSE")
PARAMETERS = ("a dictionary or a data frame", "a named list or a data frame")
PARAMETERS_MEANING = "The model's parameters. Lists of values make a sweep, and each row of a data frame is one point."

Option = tuple[str, str, str]


def options_of(declared: list[dict[str, str | None]], language: int) -> list[Option]:
    def spelled(option: dict[str, str | None]) -> Option:
        name, value = str(option["name"]), option["value"]
        if name == "parameters":
            return name, PARAMETERS[language], PARAMETERS_MEANING
        meaning = re.sub(r"--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), option["description"] or "")
        return name, FLAG[language] if value is None else value, meaning

    return [spelled(option) for option in declared]


def python_source(verbs: dict[str, list[Option]]) -> str:
    def quoted(text: str) -> list[str]:
        pieces = textwrap.wrap(text, WIDTH, drop_whitespace=False, break_on_hyphens=False) or [""]
        return [json.dumps(piece, ensure_ascii=False) for piece in pieces]

    def constant(option: Option) -> str:
        namesakes = [other for other in distinct if other[0] == option[0]]
        return option[0].upper() + (f"_{namesakes.index(option) + 1}" if len(namesakes) > 1 else "")

    distinct = list(dict.fromkeys(option for options in verbs.values() for option in options))
    lines = [f'"""{NOTICE}"""', ""]
    for option in distinct:
        name, value, meaning = option
        lines += [f"{constant(option)} = (", f'    "{name}", {"".join(quoted(value))},']
        lines += [*(f"    {piece}" for piece in quoted(meaning)), ")"]
    lines += ["", "OPTIONS = {"]
    for verb, options in verbs.items():
        names = ", ".join(constant(option) for option in options) + ","
        lines += [f'    "{verb}": [', textwrap.indent(textwrap.fill(names, WIDTH), " " * 8), "    ],"]
    return "\n".join([*lines, "}", ""])


def r_source(verbs: dict[str, list[Option]]) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\%{}])", r"\\\1", text).replace("@", "@@")

    lines = [f"# {NOTICE}"]
    for page, functions in PAGES.items():
        block = [f"@name {page}", f"@rdname {page}", "@noMd", "@section Options:", "\\describe{"]
        for option in dict.fromkeys(option for verb in functions for option in verbs[verb]):
            name, value, meaning = option
            takers = [f"\\code{{{verb}()}}" for verb in functions if option in verbs[verb]]
            only = "" if len(takers) == len(functions) else f" For {', '.join(takers)}."
            item = f"\\item{{\\code{{{name}}} ({escaped(value)})}}{{{escaped(meaning)}{only}}}"
            block += textwrap.wrap(item, WIDTH, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False)
        lines += ["", *(f"#' {line}" for line in [*block, "}"]), "NULL"]
    return "\n".join([*lines, ""])


def sources() -> dict[Path, str]:
    """Each file that is written, with the text that it should have."""
    declared = _pipe.call("options", [], {}).result

    def verbs(language: int) -> dict[str, list[Option]]:
        return {verb: options_of(declared[verb], language) for page in PAGES.values() for verb in page}

    return {
        SOURCE / "python/specialized/_options.py": python_source(verbs(PYTHON)),
        SOURCE / "R/R/with-options.R": r_source(verbs(R)),
    }


if __name__ == "__main__":
    for path, source in sources().items():
        path.write_bytes(source.encode())
