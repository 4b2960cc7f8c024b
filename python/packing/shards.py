"""One plan for lengths that are spread over machines, in three steps.

The plan has as many bins as `pack` gives for all the lengths with the same keywords.

>>> from packing import shards
>>> first, second = (shards.histogram(it, capacity=10) for it in ([7, 6], [4, 3]))
>>> patterns = shards.plan(first + second)
>>> patterns.assign([7, 6]).bins.tolist(), patterns.assign([4, 3], before=first).bins.tolist()
([0, 1], [1, 0])
"""

from typing import Any, NamedTuple

from packing import _native
from packing._lengths import Integers, shard_lengths
from packing._rules import Rules
from packing._search import PACK_STEPS, Budget, Progress, searching

__all__ = ["Assignment", "Histogram", "Patterns", "histogram", "plan"]


class Histogram:
    """How many parts there are of each padded length. Histograms add up, and pickle."""

    def __init__(self, counted: _native.Histogram) -> None:
        self._counted = counted

    @property
    def lengths(self) -> Integers:
        """Each padded length that occurs, from the longest down."""
        return self._counted.counts()[0]

    @property
    def counts(self) -> Integers:
        """The number of parts of each of `lengths`."""
        return self._counted.counts()[1]

    @property
    def oversize_count(self) -> int:
        """The number of sequences that were skipped, truncated or split."""
        return self._counted.overflow()[0]

    @property
    def dropped_tokens(self) -> int:
        """The tokens of those sequences that are in no part."""
        return self._counted.overflow()[1]

    def __add__(self, other: "Histogram") -> "Histogram":
        if not isinstance(other, Histogram):
            return NotImplemented
        return Histogram(self._counted.merged(other._counted))

    def __radd__(self, other: int) -> "Histogram":
        # `sum` starts from 0.
        return self if other == 0 else NotImplemented

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Histogram) and self._counted == other._counted

    def __getstate__(self) -> bytes:
        return self._counted.dump()

    def __setstate__(self, state: bytes) -> None:
        self._counted = _native.Histogram.load(state)

    def __repr__(self) -> str:
        return f"<Histogram: {self.counts.sum()} parts of {len(self.lengths)} lengths>"


class Assignment(NamedTuple):
    """The parts of one shard in input order. Each field has an entry for each part."""

    indices: Integers
    """The sequence's position in the shard."""
    starts: Integers
    lengths: Integers
    bins: Integers


class Patterns:
    """The bins for a histogram, as places for parts of each length. It pickles."""

    def __init__(self, found: _native.Patterns) -> None:
        self._found = found

    @property
    def objective(self) -> int:
        """The number of bins."""
        return self._found.bin_count

    @property
    def bound(self) -> int:
        """No plan has fewer bins."""
        return self._found.bound

    @property
    def optimal(self) -> bool:
        """Whether the objective meets the bound."""
        return self.objective == self.bound

    def assign(self, lengths: Any, before: Histogram | None = None) -> Assignment:
        """Gives each part of a shard its bin.

        `before` is the sum of the histograms of the earlier shards, in any fixed order of shards.
        """
        earlier = None if before is None else _counted("before=", before)
        return Assignment(*self._found.assign(shard_lengths(lengths), earlier))

    def __getstate__(self) -> bytes:
        return self._found.dump()

    def __setstate__(self, state: bytes) -> None:
        self._found = _native.Patterns.load(state)

    def __repr__(self) -> str:
        return f"<Patterns: {self.objective} bins, bound {self.bound}>"


def _counted(name: str, value: object) -> _native.Histogram:
    if not isinstance(value, Histogram):
        raise TypeError(f"{name} must be a Histogram, not {type(value).__name__}")
    return value._counted


def histogram(
    lengths: Any,
    capacity: int,
    *,
    algorithm: str = "auto",
    multiple_of: int = 1,
    max_items: int | None = None,
    oversize: str = "error",
    shuffle: bool = False,
) -> Histogram:
    """Counts one shard. The keywords are those of `pack`, and must be the same for all shards."""
    rules = Rules(capacity, algorithm, multiple_of, max_items, oversize, shuffle)
    return Histogram(_native.Histogram(shard_lengths(lengths), rules))


def plan(
    total: Histogram,
    *,
    seed: int = 0,
    steps: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Patterns:
    """Packs the sum of all shards' histograms. The keywords are those of `pack`."""
    budget = Budget(steps, time_limit, seed, workers, threads, progress)
    with searching(budget, PACK_STEPS) as search:
        return Patterns(_native.Patterns(_counted("total=", total), search))
