from collections import Counter
from itertools import accumulate, pairwise

import numpy as np
import pyarrow as pa
import pytest
from datasets import Dataset, DatasetDict, IterableDatasetDict, load_from_disk
from trl.data_utils import pack_dataset as trl_pack_dataset

from packing import PackingWarning, pack, solve
from packing.datasets import pack_dataset

pytestmark = pytest.mark.filterwarnings("ignore::packing.PackingWarning")


def numbered(count, longest=45, shortest=0):
    """No two tokens are alike."""
    lengths = np.random.default_rng(count).integers(shortest, longest + 1, count).tolist()
    ids = [list(range(*span)) for span in pairwise(accumulate(lengths, initial=0))]
    flags = [[token % 3 == 0 for token in row] for row in ids]
    return Dataset.from_dict({"input_ids": ids, "mask": flags})


def sequences(rows):
    """Each sequence of each packed row, with its mask."""
    return Counter(
        (tuple(row["input_ids"][start:end]), tuple(row["mask"][start:end]))
        for row in rows
        for start, end in pairwise(accumulate(row["seq_lengths"], initial=0))
    )


@pytest.mark.parametrize("strategy", ["bfd", "bfd_split", "auto", "auto_split"])
@pytest.mark.parametrize("is_shuffled", [False, True])
def test_it_packs_the_sequences_that_trl_packs(strategy, is_shuffled, monkeypatch):
    monkeypatch.setattr("packing._packed_rows._BATCH_TOKENS", 1000)
    dataset = numbered(700)
    dataset = dataset.shuffle(seed=0).select(range(500)) if is_shuffled else dataset
    ours = pack_dataset(dataset, 32, strategy)
    theirs = trl_pack_dataset(dataset, 32, strategy.replace("auto", "bfd"))
    assert (ours.features, ours.format) == (theirs.features, theirs.format)
    assert sequences(ours) == sequences(theirs)
    assert len(ours) == len(theirs) if "bfd" in strategy else len(ours) <= len(theirs)
    assert all(len(row["input_ids"]) == sum(row["seq_lengths"]) <= 32 for row in ours)


@pytest.mark.parametrize("strategy", ["bfd", "bfd_split", "wrapped"])
@pytest.mark.parametrize("kind", [pa.list_, pa.large_list])
def test_a_small_dataset_comes_out_as_from_trl(strategy, kind):
    ids = pa.array([[1, 2, 3, 4, 5, 6], [], [7, 8, 9], [10]], kind(pa.int32()))
    words = pa.array([list("abcdef"), [], list("ghi"), [None]], kind(pa.string()))
    dataset = Dataset(pa.table({"input_ids": ids, "words": words}))
    ours, theirs = pack_dataset(dataset, 4, strategy), trl_pack_dataset(dataset, 4, strategy)
    assert (ours[:], ours.features) == (theirs[:], theirs.features)


def test_it_packs_the_whole_dataset():
    dataset = Dataset.from_dict({"input_ids": [[0] * 6] * 1000 + [[0] * 4] * 1000})
    assert len(trl_pack_dataset(dataset, 10)) == 1500
    assert len(pack_dataset(dataset, 10, "bfd", {"batch_size": 1000})) == 1000
    assert len(pack_dataset(dataset, 7, "wrapped")) == -(-10_000 // 7)


def test_a_dataset_on_disk_stays_on_disk(tmp_path, monkeypatch):
    monkeypatch.setattr("packing._packed_rows._BATCH_TOKENS", 1000)
    dataset = numbered(2500)
    dataset.save_to_disk(tmp_path / "data", num_shards=3)
    stored = load_from_disk(tmp_path / "data").select(range(5, 2400))
    packed = pack_dataset(stored, 64, map_kwargs={"num_proc": 2, "desc": "Rows"})
    assert packed[:] == pack_dataset(dataset.select(range(5, 2400)), 64)[:]
    assert packed.cache_files
    assert pack_dataset(stored, 64, map_kwargs={"num_proc": 2}).cache_files == packed.cache_files
    assert pack_dataset(stored, 64, seed=1)[:] != packed[:]


def test_lists_are_joined_past_32_bit_offsets():
    from packing._packed_rows import lay_out
    from packing._token_table import TokenTable

    # 2,100 chunks share one buffer, so the table is long but takes little memory.
    values = pa.array(np.arange(2**20, dtype=np.int32))
    chunk = pa.ListArray.from_arrays([0, 2**20], values)
    tokens = TokenTable(pa.table({"input_ids": pa.chunked_array([chunk] * 2100)}))
    layout = lay_out(tokens.lengths, 10**6, None)
    last = layout.make(tokens, len(layout) - 1, len(layout))["input_ids"][0].values
    assert last.equals(values[-(2100 * 2**20 % 10**6) :])


def test_dicts_streams_and_formats():
    dataset = numbered(300)
    expected = sequences(trl_pack_dataset(dataset, 32))
    packed = pack_dataset(DatasetDict(train=dataset.with_format("numpy"), test=numbered(9)), 32)
    assert isinstance(packed, DatasetDict)
    assert isinstance(packed["train"][0]["seq_lengths"], np.ndarray)
    assert sequences(packed["train"]) == expected
    streams = IterableDatasetDict(train=dataset.to_iterable_dataset(num_shards=2))
    stream = pack_dataset(streams, 32, window=70)["train"]
    assert sequences(stream) == sequences(stream) == expected
    assert isinstance(next(iter(stream))["input_ids"], list)


def test_losses_are_counted():
    with pytest.warns(PackingWarning) as caught:
        pack_dataset(Dataset.from_dict({"input_ids": [[1] * 9, [], [2]]}), 4)
    assert [str(it.message) for it in caught] == [
        "empty sequences left out: 1",
        "sequences too long for a bin and truncated: 1; tokens left out: 5",
    ]


@pytest.mark.parametrize("strategy", ["auto", "wrapped"])
def test_no_tokens_give_no_rows(strategy):
    for dataset in (numbered(9).select([]), numbered(9, longest=0)):
        packed = pack_dataset(dataset, 4, strategy)
        assert (len(packed), packed.column_names[:2]) == (0, ["input_ids", "mask"])


@pytest.mark.parametrize(
    ("columns", "options", "error", "words"),
    [
        ({"a": [[1]], "text": ["x"]}, {}, TypeError, 'column "text"'),
        ({"a": [[1], [2]], "b": [[1], [2, 3]]}, {}, ValueError, 'item 1: column "b" has 2'),
        ({"a": [[1], None]}, {}, ValueError, 'column "a": item 1 is null'),
        ({"a": [[1]], "seq_lengths": [[1]]}, {}, ValueError, "already has"),
        ({"a": [[1]]}, {"strategy": "ffd"}, ValueError, "strategy="),
        ({"a": [[1]]}, {"seq_length": 0}, ValueError, "seq_length="),
    ],
)
def test_bad_input_is_named(columns, options, error, words):
    with pytest.raises(error, match=words):
        pack_dataset(Dataset.from_dict(columns), **{"seq_length": 4, **options})


def test_a_dataset_and_its_columns_are_read_as_they_iterate():
    whole = Dataset.from_dict({"input_ids": [[0] * it for it in (5, 7, 3, 4, 9)]})
    picked = whole.select([4, 1, 2])
    halved = picked.with_transform(
        lambda rows: {"size": [len(it) // 2 for it in rows["input_ids"]]}
    )
    assert pack(picked["input_ids"], 10) == pack([9, 7, 3], 10)
    assert solve("pack", picked, capacity=10).objective == 2
    assert solve("pack", {"size": picked["input_ids"]}, capacity=10).objective == 2
    assert solve("pack", halved, capacity=10).objective == 1
