"""The keywords that say how sequences fill a bin."""

from dataclasses import dataclass

from packing._native import PackingError
from packing._numbers import optional_whole, switch, whole

OVERSIZE = ("error", "skip", "truncate", "split")


def choice(name: str, value: object, words: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value not in words:
        raise PackingError(f"{name} is {value!r}, not one of {', '.join(words)}")
    return value


@dataclass
class Rules:
    """What the compiled module reads."""

    capacity: int
    algorithm: str
    multiple_of: int
    max_items: int | None
    oversize: str
    shuffle: bool

    def __post_init__(self) -> None:
        self.capacity = whole("capacity=", self.capacity, least=1)
        self.multiple_of = whole("multiple_of=", self.multiple_of, least=1)
        self.max_items = optional_whole("max_items=", self.max_items, least=1)
        self.shuffle = switch("shuffle=", self.shuffle)
        choice("oversize=", self.oversize, OVERSIZE)
        if not isinstance(self.algorithm, str):
            raise TypeError(f"algorithm= must be a name, not {type(self.algorithm).__name__}")
