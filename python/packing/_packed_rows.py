"""The rows of a packed dataset, planned at once and made a batch at a time."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from packing._lengths import Integers
from packing._pack import pack
from packing._plan import offsets_of
from packing._token_table import TokenTable
from packing._warning import report_dropped, warn

# The tokens of one column in a batch: far below what overflows a list's offsets, and few enough
# to stay in the processor's cache.
_BATCH_TOKENS = 1 << 20


@dataclass(frozen=True)
class Layout:
    """The parts of the input, in the order of the output, and where each output row starts."""

    rows: Integers
    starts: Integers
    lengths: Integers
    offsets: Integers
    has_seq_lengths: bool

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def make(self, tokens: TokenTable, first: int, end: int) -> Any:
        """The output rows from `first` up to `end`, as an Arrow table."""
        offsets = self.offsets[first : end + 1]
        parts, offsets = slice(offsets[0], offsets[-1]), offsets - offsets[0]
        table = tokens.join(self.rows[parts], self.starts[parts], self.lengths[parts], offsets)
        if not self.has_seq_lengths:
            return table
        lengths = pa.array(self.lengths[parts], tokens.length_type)
        lists = pa.ListArray.from_arrays(pa.array(offsets, pa.int32()), lengths)
        return table.append_column("seq_lengths", lists)


def rows_per_batch(seq_length: int) -> int:
    return max(1, _BATCH_TOKENS // seq_length)


def report_padding(tokens: TokenTable) -> None:
    if count := tokens.count_padded():
        warn(f"padding is packed like tokens, so tokenise without it; padded sequences: {count}")


def lay_out(lengths: Integers, seq_length: int, options: dict[str, Any] | None) -> Layout:
    """Packs with these keywords of `pack`, or else wraps."""
    rows = np.flatnonzero(lengths)
    if options is None:
        return _wrapped(rows, lengths[rows], seq_length)
    if len(rows) < len(lengths):
        # A 0 in `seq_lengths` would corrupt the positions that a trainer derives from it.
        warn(f"empty sequences left out: {len(lengths) - len(rows)}")
    plan = pack(lengths[rows], seq_length, **options)
    report_dropped(len(plan.oversize), plan.dropped_tokens, options["oversize"])
    return Layout(rows[plan.indices], plan.starts, plan.lengths, plan.offsets, True)


def _wrapped(rows: Integers, lengths: Integers, seq_length: int) -> Layout:
    sequences = offsets_of(lengths)
    breaks = np.append(np.arange(0, sequences[-1], seq_length), sequences[-1])
    cuts = np.union1d(sequences, breaks)
    which = np.searchsorted(sequences, cuts[:-1], side="right") - 1
    offsets = np.searchsorted(cuts, breaks).astype(np.int64)
    return Layout(rows[which], cuts[:-1] - sequences[which], np.diff(cuts), offsets, False)
