"""Plain lengths to a plan."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from packing import _native
from packing._lengths import Integers, sequence_lengths
from packing._limits import Limit, Limits, as_limits, as_table
from packing._plan import Plan
from packing._rules import OVERSIZE, Rules, choice
from packing._search import PACK_STEPS, Budget, Progress, searching
from packing._solve import run


def pack(
    lengths: Any,
    capacity: int,
    *,
    algorithm: str = "auto",
    multiple_of: int = 1,
    max_items: int | None = None,
    limit: Limits | None = None,
    oversize: str = "error",
    shuffle: bool = False,
    seed: int = 0,
    steps: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **options: Any,
) -> Plan:
    """Packs sequences into the fewest bins of `capacity` tokens.

    Without `time_limit`, the same input and seed give the same plan on any machine.

    Args:
        lengths: Whole numbers in a list or an array, or a column of token lists from Arrow, pandas
            or a Hugging Face dataset.
        capacity: The tokens in a bin.
        algorithm: `"auto"` searches, and is never worse than `"best-fit-decreasing"`.
        multiple_of: Each sequence takes up the next multiple of this.
        max_items: The most sequences in a bin.
        limit: Further limits, such as `{"images": (images, 16)}`: for each, a column like `lengths`
            and the most that it may add up to in a bin. The named algorithms are then
            `"first-fit-decreasing"`, `"dot-product"` and `"l2-norm"`.
        oversize: What becomes of a sequence that is longer than a bin: `"error"`, `"truncate"`,
            `"split"`, `"skip"`, or `"alone"` in a bin that it overfills.
        shuffle: Puts the bins, and sequences of equal length, in an order that `seed` fixes.
        seed: The seed of the search and of the shuffle.
        steps: The budget in work, about a microsecond each. By default half a million.
        time_limit: A budget in seconds, in place of the default steps.
        workers: How many searches run side by side. Like the seed, it changes the plan.
        threads: The number of threads. With a budget in steps, it does not change the plan.
        progress: Whether to show a line after a second, or a function of the best objective and
            the bound to call as it runs. By default a terminal or a notebook gets the line.
        options: Any other keyword of `solve("pack", ...)`, such as `kerf`.

    Raises:
        ValueError: A length or a keyword is at fault. The message names it.
        TypeError: A length or a keyword is of the wrong type.
    """
    is_alone = choice("oversize=", oversize, (*OVERSIZE, "alone")) == "alone"
    rule = "error" if is_alone else oversize
    rules = Rules(capacity, algorithm, multiple_of, max_items, rule, shuffle)
    budget = Budget(steps, time_limit, seed, workers, threads, progress)
    sizes = sequence_lengths(lengths)
    limits = as_limits(limit, len(sizes), oversize)
    if options or limits or (is_alone and len(sizes)):
        if oversize == "split":
            other = next(iter(options))
            raise _native.PackingError(f'pack takes no {other}= with oversize="split"')
        padding = rules.multiple_of if rules.multiple_of > 1 else None
        given = {**vars(rules), "oversize": oversize, "multiple_of": padding, **options}
        return plan_by_name("pack", sizes.view(np.int64), given, budget, limits)
    with searching(budget, PACK_STEPS) as search:
        found = _native.Plan(sizes, rules, search)
    indices, offsets = found.indices_and_offsets()
    return Plan(
        indices,
        offsets,
        objective=len(offsets) - 1,
        bound=found.bound,
        optimal=found.bound == len(offsets) - 1,
        stop=found.stop,
        capacity=rules.capacity,
        multiple_of=rules.multiple_of,
        oversize=found.oversize(),
        dropped_tokens=found.dropped_tokens,
        _measure=found.starts_and_lengths,
    )


def plan_by_name(
    problem: str,
    lengths: Integers,
    options: dict[str, Any],
    budget: Budget,
    limits: Sequence[Limit] = (),
) -> Plan:
    """The plan of any problem whose answer has bins, by way of the front door."""
    table, named = as_table(lengths, limits) if limits else (lengths, {})
    # These are known to be the sizes, and their doubts have been reported.
    named = {"column": "size=1", **named} if "column" not in options else named
    answer = run(problem, table, {**options, **named}, budget, PACK_STEPS, name="lengths")
    indices, offsets, loads = answer._bins()
    # Only a truncated sequence is longer than the load of its bin.
    packed = np.minimum(lengths[indices], np.repeat(loads, np.diff(offsets)))
    lost = lengths.copy()
    lost[indices] -= packed
    # An empty sequence can be over a limit, and left out with no token lost.
    is_left_out = np.bincount(indices, minlength=len(lengths)) == 0
    return Plan(
        indices,
        offsets,
        objective=answer.objective,
        bound=answer.bound,
        optimal=answer.optimal,
        stop=answer.stop,
        capacity=options.get("capacity"),
        multiple_of=options.get("multiple_of") or 1,
        oversize=np.flatnonzero((lost > 0) | is_left_out),
        dropped_tokens=int(lost[lost > 0].sum(dtype=object)),
        _measure=lambda: (np.zeros_like(packed), packed),
    )
