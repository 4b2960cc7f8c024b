"""Plain lengths to even loads."""

from dataclasses import replace
from typing import Any

import numpy as np

from packing._lengths import sequence_lengths
from packing._numbers import switch, whole
from packing._pack import plan_by_name
from packing._plan import Plan
from packing._search import Budget, Progress

# It is called once a training step, so the default budget is small and grows with the input.
_STEPS = 5_000
_STEPS_PER_LENGTH = 2
# A plan lists its empty bins too.
_MOST_BINS = 10**8
# Below this many lengths, starting more threads takes longer than they save.
_FEWEST_FOR_THREADS = 100_000


def balance(
    lengths: Any,
    bins: int,
    *,
    equal_counts: bool = False,
    algorithm: str = "auto",
    seed: int = 0,
    steps: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Plan:
    """Splits sequences among `bins` bins, such as ranks, with the least largest load.

    The plan has exactly that many bins, and its objective is the largest sum of lengths in one.
    A bin is empty only if there are fewer sequences than bins. Without `time_limit`, the same input
    and seed give the same plan on any machine.

    Args:
        lengths: As for `pack`. To even out attention, give the squares of the lengths.
        bins: The number of bins.
        equal_counts: The bins' numbers of sequences differ by at most one.
        algorithm: `"auto"`, `"karmarkar-karp"`, `"longest-processing-time"` or `"multifit"`.
        steps: The budget in work, about a microsecond each. By default 5,000 and 2 a length.

    The other keywords are those of `pack`.

    Raises:
        ValueError: A length or a keyword is at fault. The message names it.
        TypeError: A length or a keyword is of the wrong type.
    """
    sizes, bins = sequence_lengths(lengths), whole("bins=", bins, least=1, most=_MOST_BINS)
    if steps is None and time_limit is None:
        steps = _STEPS + _STEPS_PER_LENGTH * len(sizes)
        threads = 1 if threads is None and len(sizes) < _FEWEST_FOR_THREADS else threads
    budget = Budget(steps, time_limit, seed, workers, threads, progress)
    is_equal = switch("equal_counts=", equal_counts)
    options = {"bins": bins, "equal_counts": is_equal, "algorithm": algorithm}
    plan = plan_by_name("balance", sizes.view(np.int64), options, budget)
    if len(plan) == bins:
        return plan
    return replace(plan, offsets=np.pad(plan.offsets, (0, bins - len(plan)), mode="edge"))
