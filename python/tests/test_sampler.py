import pickle

import numpy as np
import pytest

from packing import BatchSampler, PackingWarning, pack
from support import assert_valid, lognormal


def epoch_of(lengths, capacity, ranks, epoch=0, **options):
    """The batches of each rank."""
    options = {"world_size": ranks, "steps": 1000, **options}
    samplers = [BatchSampler(lengths, capacity, rank=rank, **options) for rank in range(ranks)]
    for sampler in samplers:
        sampler.set_epoch(epoch)
    batches = [list(sampler) for sampler in samplers]
    assert len({*map(len, batches), *map(len, samplers)}) == 1
    assert_valid([batch for rank in batches for batch in rank], lengths, capacity)
    return batches


def test_ranks_have_equal_steps_whenever_that_is_possible():
    random, refused = np.random.default_rng(0), 0
    for trial in range(200):
        ranks, longest = int(random.integers(1, 7)), int(random.choice([2, 8, 20]))
        lengths = random.integers(0, longest + 1, random.integers(ranks, 25))
        steps = -(-len(pack(lengths, 20, steps=1000)) // ranks)
        if steps * ranks <= len(lengths):
            assert len(epoch_of(lengths, 20, ranks, trial, shuffle=trial % 2 == 0)[0]) == steps
        else:
            refused += 1
            with pytest.raises(ValueError, match="equal steps"):
                epoch_of(lengths, 20, ranks)
    assert refused


def test_fewer_sequences_than_ranks():
    with pytest.raises(ValueError, match=r"fewer sequences \(3\) than ranks"):
        BatchSampler([1, 2, 3], 10, world_size=4)


def test_the_slowest_rank_is_near_the_mean():
    lengths = lognormal(20_000, 8192)
    batches = epoch_of(lengths, 8192, 8)
    costs = np.array([[np.sum(lengths[it] ** 2) for it in rank] for rank in batches])
    assert costs.max(axis=0).sum() <= 1.02 * costs.mean(axis=0).sum()


def test_epochs_differ_in_order_and_in_company():
    lengths = np.random.default_rng(0).integers(1, 30, 2000)
    first, again, second = (epoch_of(lengths, 64, 1, epoch)[0] for epoch in (0, 0, 1))
    assert first == again
    assert len(set(map(frozenset, first)) & set(map(frozenset, second))) < len(first) / 10


def test_resuming_in_mid_epoch():
    lengths = lognormal(400, 4096)
    sampler, resumed = (BatchSampler(lengths, 4096, rank=1, world_size=2) for _ in range(2))
    sampler.set_epoch(3)
    whole, batches = list(sampler), iter(sampler)
    assert [next(batches) for _ in range(5)] == whole[:5]
    resumed.load_state_dict(sampler.state_dict())
    resumed.set_epoch(3)
    iter(resumed)
    assert resumed.state_dict() == sampler.state_dict()
    assert list(pickle.loads(pickle.dumps(resumed))) == list(resumed) == whole[5:]
    assert list(resumed) == whole
    resumed.load_state_dict(sampler.state_dict(consumed=2))
    assert list(resumed) == whole[2:]
    resumed.load_state_dict(sampler.state_dict())
    resumed.set_epoch(4)
    assert len(list(resumed)) == len(whole)
    with pytest.raises(ValueError, match="other lengths"):
        BatchSampler(lengths, 4096).load_state_dict(sampler.state_dict())


def test_losses_and_bad_keywords_are_reported():
    with pytest.warns(PackingWarning, match="skipped: 1; tokens left out: 30"):
        assert list(BatchSampler([30, 4], 10, oversize="skip")) == [[1]]
    for keyword, value in [("rank", 1), ("world_size", 0), ("oversize", "split")]:
        with pytest.raises(ValueError, match=f"{keyword}="):
            BatchSampler([1], 10, **{keyword: value})
