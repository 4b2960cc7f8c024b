import pickle

import numpy as np
import pytest

from packing import pack, shards
from support import lognormal


@pytest.mark.parametrize("shuffle", [False, True])
def test_shards_give_the_bins_of_one_machine(shuffle):
    lengths = lognormal(5000, 9000)
    options = {"capacity": 2048, "oversize": "split", "multiple_of": 8, "shuffle": shuffle}
    pieces = np.split(lengths, [0, 7, 3000])
    counted = [pickle.loads(pickle.dumps(shards.histogram(it, **options))) for it in pieces]
    patterns = pickle.loads(pickle.dumps(shards.plan(sum(counted), steps=5000)))
    loads, tokens = np.zeros(patterns.objective, np.int64), 0
    for number, piece in enumerate(pieces):
        parts = patterns.assign(piece, sum(counted[:number]) if number else None)
        np.add.at(loads, parts.bins, -(-parts.lengths // 8) * 8)
        tokens += parts.lengths.sum()
    assert (len(loads), tokens) == (len(pack(lengths, steps=5000, **options)), lengths.sum())
    assert 0 < loads.min() <= loads.max() <= 2048


def test_what_does_not_belong_together_is_refused():
    counted = shards.histogram([4], 10)
    with pytest.raises(ValueError, match="different options"):
        counted + shards.histogram([4], 11)
    with pytest.raises(ValueError, match="did not count"):
        shards.plan(counted).assign([4, 4])
    with pytest.raises(ValueError, match="algorithm= next-fit needs the order"):
        shards.plan(shards.histogram([4], 10, algorithm="next-fit"))
