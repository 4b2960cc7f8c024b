"""The problems and their keywords, as the front door describes them."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from packing import _native
from packing._numbers import is_number
from packing._tables import as_source


@dataclass(frozen=True)
class Keyword:
    """One option of a problem. Its name is the command's flag, with underscores."""

    name: str
    kind: str
    """One of switch, length, number, count, choice, text, table and output."""
    choices: tuple[str, ...]
    help: str
    repeated: bool
    """Whether it also takes a list."""


@dataclass(frozen=True)
class Problem:
    """What `solve` or an online packer can be asked."""

    name: str
    about: str
    input: str
    keywords: tuple[Keyword, ...]
    algorithms: tuple[str, ...]

    def __str__(self) -> str:
        lines = (f"    {it.name}: {it.help}" for it in self.keywords)
        algorithms = f"Algorithms: {', '.join(self.algorithms)}"
        return "\n".join([f"{self.about}.", "", "Keywords:", *lines, "", algorithms])


@cache
def _described(is_online: bool) -> dict[str, Problem]:
    found = {}
    listed = _native.streams() if is_online else _native.problems()
    for name, about, columns, options, algorithms in listed:
        keywords = tuple(Keyword(it[0], it[1], tuple(it[2]), it[3], it[4]) for it in options)
        found[name] = Problem(name, about, columns, keywords, tuple(algorithms))
    return found


def problems() -> dict[str, Problem]:
    """The problems of `solve`, by name. Print one to see its keywords."""
    return dict(_described(False))


def streams() -> dict[str, Problem]:
    """The kinds of online packer, by name."""
    return dict(_described(True))


def as_options(problem: Problem | None, given: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """Keywords as the front door takes them. It is left to refuse unknown names."""
    tables = {it.name for it in problem.keywords if it.kind == "table"} if problem else set()
    return [
        (name, as_source(value, name) if name in tables else _value(name, value))
        for name, value in given.items()
        if value is not None
    ]


def _value(name: str, value: Any) -> Any:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str | os.PathLike):
        return value
    if is_number(value):
        return str(value)
    if isinstance(value, Mapping):
        return [f"{key}={entry}" for key, entry in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [_value(name, entry) for entry in value]
    raise TypeError(f"{name}= takes no {type(value).__name__}")
