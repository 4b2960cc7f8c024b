"""One plan for a Spark DataFrame. It needs the extra `pyspark`."""

import pickle
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any

import numpy as np

from packing import shards
from packing._lengths import NOT_TOKENS, as_lengths
from packing._native import PackingError
from packing._numbers import whole
from packing._rules import Rules
from packing._search import as_seed
from packing._warning import report_dropped

__all__ = ["pack"]

_SHARD, _LENGTH = "_packing_shard", "_packing_length"
_CHANGED = (
    "the frame's lengths or keys changed between the two passes; "
    "use columns that stay the same, or write the frame out first"
)


def pack(
    frame: Any,
    column: str,
    capacity: int,
    *,
    key: str | Sequence[str] | None = None,
    shard_count: int = 200,
    algorithm: str = "auto",
    multiple_of: int = 1,
    max_items: int | None = None,
    oversize: str = "error",
    shuffle: bool = False,
    seed: int = 0,
    steps: int | None = None,
) -> Any:
    """The same rows with a column `bin`, in as many bins as `packing.pack` would give.

    The first pass runs now, and brings only histograms to the driver. The second runs whenever the
    result is used. A row's bin depends on the rows' contents and not on how they are partitioned,
    so a task may be retried.

    Args:
        frame: A Spark DataFrame.
        column: A column of whole numbers, or of arrays whose lengths count.
        capacity: The tokens in a bin.
        key: Columns that stay the same when the frame is computed again, such as an id, or the
            file and the row index. They spread the rows over the shards. By default the length
            does, which puts all rows of one length in one task.
        shard_count: The number of shards, and so the most tasks that work at once.
        oversize: As for `packing.pack`. A skipped row has a null bin. With `"split"` a row is
            repeated for each part, with the columns `part_start` and `part_length`.

    The other keywords are those of `packing.pack`.
    """
    from pyspark.sql import functions, types

    rules = Rules(capacity, algorithm, multiple_of, max_items, oversize, shuffle)
    total, seed = shards.histogram([], **vars(rules)), as_seed(seed)
    shard_count = whole("shard_count=", shard_count, least=1, most=2**31 - 1)
    added = ["bin", "part_start", "part_length"] if oversize == "split" else ["bin"]
    if not hasattr(frame, "mapInArrow"):
        raise TypeError(f"frame= must be a Spark DataFrame, not {type(frame).__name__}")
    for name in {it.lower() for it in frame.columns} & {*added, _SHARD, _LENGTH}:
        raise PackingError(f'the frame already has a column "{name}"')

    length = _length(frame, column)
    names = [key] if isinstance(key, str) else list(key or [])
    keys = [_hashable(frame, "key=", name) for name in names] or [length]
    shard = functions.pmod(functions.xxhash64(*keys), functions.lit(shard_count))
    sharded = frame.withColumn(_LENGTH, length).withColumn(_SHARD, shard)

    counting = sharded.select(_SHARD, _LENGTH).repartition(_SHARD).sortWithinPartitions(_SHARD)
    histograms = {}
    counted = counting.mapInArrow(partial(_count, rules=rules), "shard long, found binary")
    for number, state in counted.collect():
        found = pickle.loads(state)
        if isinstance(found, PackingError):
            raise type(found)(re.sub(r"^(lengths: )?item \d+", f'column "{column}"', str(found)))
        histograms[number], total = found, total + found
    report_dropped(total.oversize_count, total.dropped_tokens, oversize)
    patterns = shards.plan(total, seed=seed, steps=steps)

    # Rows that tie in this order are equal, so it does not matter which of them comes first.
    contents = [_hashable(frame, "column", name) for name in frame.columns]
    order = functions.xxhash64(functions.lit(str(seed)), *contents)
    assign = partial(_assign, rules=rules, patterns=patterns, histograms=histograms)
    ordered = sharded.repartition(_SHARD).sortWithinPartitions(_SHARD, order)
    # mapInArrow cannot find a column that has a dot in its name.
    ordered = ordered.toDF(*(f"column_{at}" for at in range(len(frame.columns))), _LENGTH, _SHARD)
    fields = ordered.schema.fields[:-2] + [types.StructField(it, types.LongType()) for it in added]
    return ordered.mapInArrow(assign, types.StructType(fields)).toDF(*frame.columns, *added)


def _field(frame: Any, keyword: str, name: str) -> tuple[Any, Any]:
    """A column and its type."""
    if name not in frame.columns:
        raise PackingError(f"{keyword} is {name!r}, not one of {', '.join(frame.columns)}")
    return frame["`" + name.replace("`", "``") + "`"], frame.schema[name].dataType


def _length(frame: Any, name: str) -> Any:
    from pyspark.sql import functions, types

    column, kind = _field(frame, "column=", name)
    if isinstance(kind, types.ArrayType):
        if isinstance(kind.elementType, types.ArrayType | types.MapType | types.StructType):
            raise PackingError(f'column "{name}": {NOT_TOKENS}')
        return functions.when(column.isNotNull(), functions.size(column)).cast("long")
    if not isinstance(kind, types.IntegralType):
        raise TypeError(f'column "{name}" holds {kind.simpleString()}, not whole numbers or arrays')
    return column.cast("long")


def _hashable(frame: Any, keyword: str, name: str) -> Any:
    from pyspark.sql import functions

    column, kind = _field(frame, keyword, name)
    if re.search(r"\b(map<|variant\b)", kind.simpleString()):
        return functions.to_json(functions.struct(column))
    # The hash passes over a null, which would make (null, 1) and (1, null) alike.
    return functions.struct(column.isNull(), column)


def _by_shard(batches: Iterable[Any]) -> Iterator[tuple[int, Iterator[Any]]]:
    """The batches of each shard of a partition, which is sorted by shard."""

    def pieces() -> Iterator[tuple[int, Any]]:
        for batch in filter(len, batches):
            numbers = np.asarray(batch.column(_SHARD))
            cuts = [0, *(np.flatnonzero(np.diff(numbers)) + 1).tolist(), len(numbers)]
            for start, end in pairwise(cuts):
                yield int(numbers[start]), batch.slice(start, end - start)

    for number, group in groupby(pieces(), itemgetter(0)):
        yield number, map(itemgetter(1), group)


def _count(batches: Iterable[Any], rules: Rules) -> Iterator[Any]:
    import pyarrow as pa

    for number, pieces in _by_shard(batches):
        found: object
        try:
            found = sum(shards.histogram(piece.column(_LENGTH), **vars(rules)) for piece in pieces)
        except PackingError as error:
            # Raised here, it would be retried and then reach the user as a failure of Spark.
            found = error
        yield pa.RecordBatch.from_pydict({"shard": [number], "found": [pickle.dumps(found)]})


def _assign(
    batches: Iterable[Any],
    rules: Rules,
    patterns: shards.Patterns,
    histograms: dict[int, shards.Histogram],
) -> Iterator[Any]:
    earlier, before = sorted(histograms, reverse=True), shards.histogram([], **vars(rules))
    for number, pieces in _by_shard(batches):
        while earlier and earlier[-1] < number:
            before += histograms[earlier.pop()]
        if number not in histograms:
            raise PackingError(_CHANGED)
        seen = before
        for piece in pieces:
            lengths = as_lengths(piece.column(_LENGTH))
            yield _with_bins(piece, patterns.assign(lengths, seen), rules.oversize)
            seen += shards.histogram(lengths, **vars(rules))
        if seen != before + histograms[number]:
            raise PackingError(_CHANGED)


def _with_bins(piece: Any, parts: shards.Assignment, oversize: str) -> Any:
    import pyarrow as pa

    if oversize == "split":
        piece = piece.take(parts.indices)
        added = {"bin": parts.bins, "part_start": parts.starts, "part_length": parts.lengths}
    else:
        bins = np.full(len(piece), -1, np.int64)
        bins[parts.indices] = parts.bins
        added = {"bin": pa.array(bins, mask=bins < 0)}
    names = [*piece.schema.names[:-2], *added]
    return pa.RecordBatch.from_arrays([*piece.columns[:-2], *added.values()], names=names)
