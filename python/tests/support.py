"""Checks that share no code with the package."""

import numpy as np


def lognormal(count, capacity, seed=0):
    lengths = np.random.default_rng(seed).lognormal(6.5, 1.0, count)
    return np.clip(lengths, 1, capacity).astype(np.int64)


def assert_valid(bins, lengths, capacity):
    bins = [[int(index) for index in rows] for rows in bins]
    assert sorted(index for rows in bins for index in rows) == list(range(len(lengths)))
    assert all(rows and sum(int(lengths[it]) for it in rows) <= capacity for rows in bins)


def best_fit_decreasing(lengths, capacity):
    rooms = []
    for length in sorted(lengths, reverse=True):
        fitting = [room for room in rooms if room >= length]
        if fitting:
            rooms[rooms.index(min(fitting))] -= length
        else:
            rooms.append(capacity - length)
    return len(rooms)
