"""Input that is easily taken for lengths or tokens, and is something else."""

import warnings

import numpy as np
import pandas as pd
import pytest
from datasets import Dataset, DatasetDict, List, Value

import packing
from packing.datasets import pack_dataset

TOKENS = [[1, 2, 3], [4, 5], [6]]
PADDED = {
    "input_ids": [[1, 2, 3], [4, 5, 0], [0, 0, 6]],
    "attention_mask": [[1, 1, 1], [1, 1, 0], [0, 0, 1]],
}
CALLS = [
    lambda lengths: packing.pack(lengths, 30),
    lambda lengths: packing.pack(lengths, 30, oversize="alone"),
    lambda lengths: packing.balance(lengths, 2),
    lambda lengths: packing.BatchSampler(lengths, 30),
]


def doubts(call, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call(*arguments)
    return [str(it.message) for it in caught if it.category is packing.PackingWarning]


@pytest.mark.parametrize("call", CALLS)
def test_doubtful_lengths_get_one_warning(call):
    in_batches = {"input_ids": [[1, 0], [1, 2, 3]], "attention_mask": [[1, 0], [1, 1, 1]]}
    for lengths, words in [
        ([0, 3, 5, 9, 14], "offsets"),
        (pd.Series([3, 3, 3, 5, 9, 9]).value_counts(), "numpy.repeat"),
        (pd.Series(PADDED["input_ids"]), "if they are padded"),
        (Dataset.from_dict({"length": [[3], [2], [7]]})["length"], "if they hold the lengths"),
        (Dataset.from_dict(in_batches)["input_ids"], "shows padding"),
    ]:
        [doubt] = doubts(call, lengths)
        assert words in doubt


@pytest.mark.parametrize("call", CALLS)
def test_plain_lengths_get_none(call):
    unpadded = {"input_ids": TOKENS, "attention_mask": [[1] * len(it) for it in TOKENS]}
    for lengths in [
        [0, 3, 3, 3, 5],
        [0, 5, 3, 9],
        [4, 4, 4],
        pd.Series([3, 4], name="count"),
        Dataset.from_dict(unpadded)["input_ids"],
    ]:
        assert doubts(call, lengths) == []


def test_a_column_is_counted_however_its_dataset_gives_it():
    dataset = Dataset.from_dict({"input_ids": TOKENS, "row": [{"ids": it} for it in TOKENS]})
    for column in (
        dataset.with_transform(lambda rows: rows)["input_ids"],
        dataset.to_iterable_dataset()["input_ids"],
        dataset["row"]["ids"],
    ):
        assert packing.pack(column, 4) == packing.pack([3, 2, 1], 4)


@pytest.mark.parametrize("rows", [[[it] for it in TOKENS], [[{"role": "user"}] * 2] * 2])
def test_batches_of_one_and_messages_are_no_tokens(rows):
    dataset = Dataset.from_dict({"x": rows})
    for column in (dataset["x"], pd.Series(rows)):
        with pytest.raises(ValueError, match="not tokens"):
            packing.pack(column, 9)
        with pytest.raises(ValueError, match="not tokens"):
            packing.shards.histogram(column, 9)
    with pytest.raises(ValueError, match="not tokens"):
        pack_dataset(dataset, 9)
    # The images of a sample are such records.
    assert len(packing.pack([1] * len(rows), 9, limit={"images": (dataset["x"], 2)})) == 2


def test_a_table_is_told_from_a_column():
    dataset = Dataset.from_dict(PADDED)
    for table in (PADDED, dataset, dataset.to_iterable_dataset(), pd.DataFrame(PADDED)):
        with pytest.raises(TypeError, match="one column"):
            packing.pack(table, 9)
    with pytest.raises(TypeError, match="one split"):
        packing.solve("pack", DatasetDict(train=dataset), capacity=9)
    batch = {name: np.array(rows) for name, rows in PADDED.items()}
    assert packing.solve("pack", batch, capacity=3).objective == 2


@pytest.mark.parametrize("kind", ["int8", "bool"])
def test_padding_at_either_end_is_counted(kind):
    dataset = Dataset.from_dict(PADDED).cast_column("attention_mask", List(Value(kind), length=3))
    for rows, count in [(dataset, 2), (dataset.select([2, 0]), 1)]:
        [doubt] = doubts(pack_dataset, rows, 4)
        assert doubt.endswith(f"padded sequences: {count}")
    assert doubts(pack_dataset, dataset.select([0]), 4) == []
    assert len(doubts(list, pack_dataset(dataset.to_iterable_dataset(), 4))) == 1


def test_what_a_packed_dataset_would_hide_is_said():
    dataset = Dataset.from_dict({"input_ids": TOKENS})
    [doubt] = doubts(pack_dataset, dataset.with_transform(lambda rows: rows), 4)
    assert "transform" in doubt
    with pytest.raises(ValueError, match="drop_last_batch"):
        pack_dataset(dataset.to_iterable_dataset(), 4, map_kwargs={"drop_last_batch": True})
    with pytest.raises(TypeError, match=r"remove_columns\(\['text', 'id'\]\)"):
        pack_dataset(Dataset.from_dict({"text": ["a"], "id": [1], "input_ids": [[1]]}), 4)
    assert len(pack_dataset({"train": dataset}, 4)["train"]) == 2
