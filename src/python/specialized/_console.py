"""Spells out the symbols that a console or a log file has no code for, as one in cp1252 has none for Λ."""

from __future__ import annotations

import re
import unicodedata

# Unicode spells the first two without a b.
SPELLINGS = {"Λ": "Lambda", "λ": "lambda", "±": "+/-", "−": "-", "→": "->", "∞": "inf", "×": "x", "·": "*"}

# Between the cells of a table there are at least two spaces.
CELL = re.compile(r"(\S+(?: \S+)*)( *)")
GAP = 2


def printable(text: str, encoding: str | None) -> str:
    """A cell that grows takes its room from the spaces after it, so that a table keeps its columns."""

    def respelled(cell: re.Match[str]) -> str:
        words = "".join(letter if fits(letter, encoding) else spelled(letter) for letter in cell[1])
        return (words + cell[2][:GAP]).ljust(len(cell[0])) if cell[2] else words

    return text if fits(text, encoding) else CELL.sub(respelled, text)


def fits(text: str, encoding: str | None) -> bool:
    try:
        text.encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def spelled(letter: str) -> str:
    if letter in SPELLINGS:
        return SPELLINGS[letter]
    if greek := re.fullmatch(r"GREEK (CAPITAL|SMALL) LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[2].capitalize() if greek[1] == "CAPITAL" else greek[2].lower()

    # A subscript becomes a plain digit, and a letter loses its accent.
    return unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"
