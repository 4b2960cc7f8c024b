"""Columns of token lists in Arrow, cut and joined without a copy of the whole.

Arrow's own `take` first joins a column's chunks, which reads all of it into memory and overflows at
2³¹ tokens. Here only the offsets are read, and each part is copied from its own chunk.
"""

from typing import Any

import numpy as np
import pyarrow as pa

from packing._lengths import NOT_TOKENS, Integers, as_lengths, is_nested
from packing._native import PackingError, join_slices
from packing._plan import offsets_of


class TokenTable:
    """A table whose columns are lists, of one length in each row."""

    def __init__(self, table: Any, rows: Integers | None = None) -> None:
        """`rows` are the rows of the table that count, in their order. By default all do."""
        if not table.num_columns:
            raise PackingError("the dataset has no columns")
        self.names: list[str] = table.column_names
        _require_tokens(table.schema)
        self._rows = rows
        self._columns = [_Column(it, table[it], rows) for it in self.names]
        self.lengths = self._columns[0].lengths(rows)
        for name, column in zip(self.names[1:], self._columns[1:], strict=True):
            lengths = column.lengths(rows)
            for row in np.flatnonzero(lengths != self.lengths)[:1]:
                raise PackingError(
                    f'item {row}: column "{name}" has {lengths[row]} values, '
                    f'but column "{self.names[0]}" has {self.lengths[row]}'
                )
        self.length_type = pa.int64() if pa.types.is_large_list(table[0].type) else pa.int32()

    def count_padded(self) -> int:
        """The rows whose `attention_mask` starts or ends with a 0."""
        if "attention_mask" not in self.names:
            return 0
        rows = np.flatnonzero(self.lengths)
        lasts, ones = self.lengths[rows] - 1, np.ones(len(rows), np.int64)
        rows = rows if self._rows is None else self._rows[rows]
        column = self._columns[self.names.index("attention_mask")]
        first, last = (column.values(rows, at, ones) for at in (ones - 1, lasts))
        return int(np.count_nonzero((np.asarray(first) == 0) | (np.asarray(last) == 0)))

    def join(self, rows: Integers, starts: Integers, lengths: Integers, offsets: Integers) -> Any:
        """A table whose row `k` is the parts `offsets[k]` to `offsets[k + 1]`, end to end."""
        rows = rows if self._rows is None else self._rows[rows]
        ends = offsets_of(lengths)[offsets]
        columns = [column.join(rows, starts, lengths, ends) for column in self._columns]
        return pa.Table.from_arrays(columns, names=self.names)


def _require_tokens(schema: Any) -> None:
    kinds = (pa.ListType, pa.LargeListType, pa.FixedSizeListType)
    others = [it for it in schema if not isinstance(it.type, kinds)]
    if others:
        removal = (
            f"leave out such columns with dataset.remove_columns({[it.name for it in others]})"
        )
        advice = removal if len(others) < len(schema) else f"tokenise the text, then {removal}"
        raise TypeError(
            f'column "{others[0].name}" holds {others[0].type}, and packing needs columns of '
            f"lists; {advice}"
        )
    if all(is_nested(it.type) for it in schema):
        raise PackingError(f'column "{schema[0].name}": {NOT_TOKENS}')


class _Column:
    def __init__(self, name: str, column: Any, rows: Integers | None) -> None:
        if pa.types.is_fixed_size_list(column.type):
            column = column.cast(pa.list_(column.type.value_field))
        self._name, self._type = name, column.type
        chunks = [chunk for chunk in column.chunks if len(chunk)]
        self._first_rows = offsets_of(np.array([len(chunk) for chunk in chunks], np.int64))
        self._values = [chunk.values for chunk in chunks]
        offsets = [np.asarray(chunk.offsets) for chunk in chunks]
        none = np.empty(0, np.int32)
        self._starts = np.concatenate([none, *(it[:-1] for it in offsets)])
        self._sizes = np.concatenate([none, *(np.diff(it) for it in offsets)])
        if column.null_count:
            nulls = np.asarray(column.is_null())
            mask = nulls if rows is None else nulls[rows]
            as_lengths(np.ma.array(np.zeros(len(mask), np.int8), mask=mask), f'column "{name}"')
        kind = column.type.value_type
        is_plain = pa.types.is_integer(kind) or pa.types.is_floating(kind)
        self._buffers = None
        if is_plain and not any(values.null_count for values in self._values):
            self._buffers = [np.asarray(values).view(np.uint8) for values in self._values]

    def lengths(self, rows: Integers | None) -> Integers:
        return (self._sizes if rows is None else self._sizes[rows]).astype(np.int64)

    def values(self, rows: Integers, starts: Integers, lengths: Integers) -> Any:
        """These parts, end to end."""
        chunks = np.searchsorted(self._first_rows, rows, side="right").astype(np.int64) - 1
        starts, kind = starts + self._starts[rows], self._type.value_type
        if self._buffers is None:
            parts = zip(chunks.tolist(), starts.tolist(), lengths.tolist(), strict=True)
            slices = [self._values[chunk].slice(start, length) for chunk, start, length in parts]
            return pa.concat_arrays(slices) if slices else pa.array([], kind)
        width = kind.bit_width // 8
        joined = join_slices(self._buffers, chunks, starts * width, lengths * width)
        return pa.Array.from_buffers(kind, int(lengths.sum()), [None, pa.py_buffer(joined)])

    def join(self, rows: Integers, starts: Integers, lengths: Integers, ends: Integers) -> Any:
        values = self.values(rows, starts, lengths)
        if pa.types.is_large_list(self._type):
            return pa.LargeListArray.from_arrays(ends, values, type=self._type)
        return pa.ListArray.from_arrays(pa.array(ends, pa.int32()), values, type=self._type)
