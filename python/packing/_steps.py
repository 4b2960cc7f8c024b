"""Bins arranged into steps that give every rank one batch of about the same cost."""

import heapq

import numpy as np
from numpy.typing import NDArray

from packing._lengths import Integers
from packing._plan import offsets_of


def _costs(lengths: Integers, offsets: Integers) -> NDArray[np.float64]:
    """The attention cost of each bin: the sum of its squared lengths."""
    bins = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
    # It adds in order, so every machine rounds alike.
    return np.bincount(bins, lengths.astype(np.float64) ** 2, len(offsets) - 1).astype(np.float64)


def arrange(lengths: Integers, offsets: Integers, ranks: int) -> tuple[Integers, Integers]:
    """Sorts bins by cost, and divides the cheapest until their number is a multiple of `ranks`.

    There must be that many parts. Returns the new order of the parts, and the new offsets.
    """
    order, offsets = _by_cost(np.arange(len(lengths)), lengths, offsets)
    counts, extra = np.diff(offsets), -(len(offsets) - 1) % ranks
    if not extra:
        return order, offsets
    # The bins that are short of a step, and as many more as it takes to have parts to spare.
    spare = np.cumsum(counts - 1)
    divided = max(ranks - extra, int(np.searchsorted(spare, extra)) + 1)
    costs = _costs(lengths[order[: offsets[divided]]], offsets[: divided + 1]).tolist()
    shares = [1] * divided
    heap = [(-costs[bin], bin) for bin in range(divided) if counts[bin] > 1]
    heapq.heapify(heap)
    for _ in range(extra):
        _, bin = heapq.heappop(heap)
        shares[bin] += 1
        if shares[bin] < counts[bin]:
            heapq.heappush(heap, (-costs[bin] / shares[bin], bin))
    batches = [
        batch
        for bin in range(divided)
        for batch in _divide(order[offsets[bin] : offsets[bin + 1]], lengths, shares[bin])
    ]
    order[: offsets[divided]] = [part for batch in batches for part in batch]
    counts = np.concatenate([[len(batch) for batch in batches], counts[divided:]])
    return _by_cost(order, lengths, offsets_of(counts))


def _divide(parts: Integers, lengths: Integers, shares: int) -> list[list[int]]:
    """Deals the longest part first, each to the cheapest batch. An empty batch goes first."""
    batches: list[list[int]] = [[] for _ in range(shares)]
    heap = [(0, 0, batch) for batch in range(shares)]
    for part in sorted(parts.tolist(), key=lambda part: -lengths[part]):
        cost, count, batch = heap[0]
        batches[batch].append(part)
        heapq.heapreplace(heap, (cost + int(lengths[part]) ** 2, count + 1, batch))
    return batches


def _by_cost(order: Integers, lengths: Integers, offsets: Integers) -> tuple[Integers, Integers]:
    bins = np.argsort(_costs(lengths[order], offsets), kind="stable")
    counts = np.diff(offsets)[bins]
    moved = offsets_of(counts)
    return order[np.repeat(offsets[bins] - moved[:-1], counts) + np.arange(len(order))], moved
