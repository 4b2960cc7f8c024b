"""A drop-in for trl's `pack_dataset`. It needs the extra `datasets`."""

import hashlib
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from packing._native import PackingError, __version__
from packing._numbers import optional_whole, whole
from packing._pack import pack
from packing._rules import choice
from packing._warning import warn

if TYPE_CHECKING:
    from packing._packed_rows import Layout
    from packing._token_table import TokenTable

__all__ = ["pack_dataset"]

_STRATEGIES = {
    "auto": {"algorithm": "auto", "oversize": "truncate", "shuffle": True},
    "auto_split": {"algorithm": "auto", "oversize": "split", "shuffle": True},
    "bfd": {"algorithm": "best-fit-decreasing", "oversize": "truncate", "shuffle": False},
    "bfd_split": {"algorithm": "best-fit-decreasing", "oversize": "split", "shuffle": False},
    "wrapped": None,
}
_WINDOW = 10_000
# A stream is searched once a window, so its default budget is small.
_STEPS_PER_WINDOW_ROW = 5


def pack_dataset(
    dataset: Any,
    seq_length: int,
    strategy: str = "auto",
    map_kwargs: dict[str, Any] | None = None,
    *,
    shuffle: bool | None = None,
    seed: int = 0,
    steps: int | None = None,
    max_items: int | None = None,
    window: int | None = None,
) -> Any:
    """Packs the sequences of a Hugging Face dataset into rows of at most `seq_length` tokens.

    The result has the same columns and, unless it is wrapped, `seq_lengths`. A `PackingWarning`
    counts the tokens that are truncated away and the empty sequences, which are left out. Another
    counts the sequences whose `attention_mask` shows padding, which is packed like any token.

    Args:
        dataset: A `Dataset` or an `IterableDataset`, or a dict of either. All columns are lists,
            of one length in each row.
        seq_length: The most tokens in a row.
        strategy: `"auto"` searches and `"bfd"` is Best Fit Decreasing; both truncate a sequence
            that is too long, where `"auto_split"` and `"bfd_split"` split it. `"wrapped"` joins
            all sequences and cuts wherever a row is full.
        map_kwargs: Keywords for the dataset's `map`, which writes the result.
        shuffle: Whether the rows come in random order. By default they do for the two `auto`s.
        window: How many sequences of an `IterableDataset` are packed together. By default the
            `batch_size` of `map_kwargs`, or else 10,000. A `Dataset` is always packed whole.

    `seed`, `steps` and `max_items` are as for `packing.pack`.
    """
    import datasets

    seq_length, mapping = whole("seq_length=", seq_length, least=1), dict(map_kwargs or {})
    options: dict[str, Any] | None = _STRATEGIES[choice("strategy=", strategy, tuple(_STRATEGIES))]
    if options is None and (shuffle or max_items is not None):
        raise PackingError('strategy="wrapped" takes neither shuffle= nor max_items=')
    if options is not None:
        options = {**options, "seed": seed, "steps": steps, "max_items": max_items}
        options["shuffle"] = options["shuffle"] if shuffle is None else shuffle
        # A stream would report a bad keyword only once it is read.
        pack([], seq_length, **options)
    if mapping.get("drop_last_batch"):
        raise PackingError("map_kwargs= has drop_last_batch, which would lose sequences uncounted")
    batch_size = mapping.pop("batch_size", None)
    window = optional_whole("window=", batch_size if window is None else window, least=1)

    def packed(split: Any, name: str | None = None) -> Any:
        if isinstance(split, datasets.IterableDataset):
            return _pack_stream(split, seq_length, options, mapping, window or _WINDOW)
        if not isinstance(split, datasets.Dataset):
            raise TypeError(f"dataset= must be a Hugging Face dataset, not {type(split).__name__}")
        own = dict(mapping)
        if name is not None and "cache_file_names" in own:
            own["cache_file_name"] = (own.pop("cache_file_names") or {}).get(name)
        return _pack_whole(split, seq_length, options, own)

    if isinstance(dataset, dict):
        return type(dataset)({name: packed(split, name) for name, split in dataset.items()})
    return packed(dataset)


def _pack_whole(
    dataset: Any, seq_length: int, options: dict[str, Any] | None, mapping: dict[str, Any]
) -> Any:
    import datasets

    from packing._packed_rows import lay_out, report_padding, rows_per_batch
    from packing._token_table import TokenTable

    # A dataset that was shuffled or filtered keeps its table, and a list of the rows that count.
    rows = None if dataset._indices is None else np.asarray(dataset._indices.column(0), np.int64)
    _require_unpacked(dataset.column_names, options)
    if dataset.format["type"] == "custom":
        warn("the stored rows are packed, and the transform runs on the result; use map instead")
    tokens = TokenTable(dataset.data.table, rows)
    report_padding(tokens)
    layout = lay_out(tokens.lengths, seq_length, options)
    if len(layout):
        # `map` brings the cache, the processes and the progress bar. Each row that it is given
        # stands for one batch of the output.
        batches = min(len(dataset), -(-len(layout) // rows_per_batch(seq_length)))
        digest = hashlib.sha256(f"{dataset._fingerprint} {__version__} {options}".encode())
        digest.update(f"{seq_length} {mapping.get('features')}".encode())
        defaults = {"new_fingerprint": digest.hexdigest()[:16], "desc": "Packing"}
        result = (
            dataset.with_format("arrow")
            .select(range(batches), keep_in_memory=True)
            .map(
                _Batches(tokens, layout, batches),
                batched=True,
                batch_size=1,
                with_indices=True,
                **{**defaults, **mapping},
            )
        )
    else:
        result = datasets.Dataset(layout.make(tokens, 0, 0), split=dataset.split)
    shown, added = dataset.format, ["seq_lengths"] if layout.has_seq_lengths else []
    columns = [it for it in shown["columns"] + added if it in result.column_names]
    everything = shown["output_all_columns"]
    return result.with_format(shown["type"], columns, everything, **shown["format_kwargs"])


class _Batches:
    def __init__(self, tokens: "TokenTable", layout: "Layout", count: int) -> None:
        self._tokens, self._layout, self._count = tokens, layout, count

    def __call__(self, _: Any, batches: list[int]) -> Any:
        first, end = (it * len(self._layout) // self._count for it in (batches[0], batches[-1] + 1))
        return self._layout.make(self._tokens, first, end)


def _require_unpacked(columns: list[str], options: dict[str, Any] | None) -> None:
    if options is not None and "seq_lengths" in columns:
        raise PackingError('the dataset already has a column "seq_lengths"')


def _pack_stream(
    dataset: Any,
    seq_length: int,
    options: dict[str, Any] | None,
    mapping: dict[str, Any],
    window: int,
) -> Any:
    if options is not None and options["steps"] is None:
        options = {**options, "steps": _STEPS_PER_WINDOW_ROW * window}
    shown = dataset._formatting.format_type if dataset._formatting is not None else None
    function = partial(_pack_window, seq_length=seq_length, options=options)
    result = dataset.with_format("arrow").map(function, batched=True, batch_size=window, **mapping)
    return result.with_format(shown)


def _pack_window(table: Any, seq_length: int, options: dict[str, Any] | None) -> Any:
    import pyarrow as pa

    from packing._packed_rows import lay_out, report_padding, rows_per_batch
    from packing._token_table import TokenTable

    _require_unpacked(table.column_names, options)
    tokens, step = TokenTable(table), rows_per_batch(seq_length)
    report_padding(tokens)
    layout = lay_out(tokens.lengths, seq_length, options)
    firsts = range(0, max(len(layout), 1), step)
    return pa.concat_tables(layout.make(tokens, first, first + step) for first in firsts)
