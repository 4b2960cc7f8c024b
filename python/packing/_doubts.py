"""Warnings of input that can be packed, but may not be the lengths that were meant."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from packing._warning import warn

# Fewer lists than this are often of one length by chance.
_FEWEST_EVEN = 3
# So many masks are looked at beside a column of tokens.
_MASKS = 1000


def of_offsets(lengths: NDArray[np.uint64]) -> None:
    """Offsets repeat only at an empty sequence, and sorted lengths repeat often."""
    if not len(lengths) or lengths[0] or (lengths[1:] < lengths[:-1]).any():
        return
    if 2 * np.count_nonzero(lengths[1:] > lengths[:-1]) > len(lengths):
        warn(
            "the lengths start at 0 and never fall, as if they were offsets; "
            "if they are, give their differences (numpy.diff)"
        )


def of_value_counts(values: Any) -> None:
    is_counts = hasattr(values, "iloc") and values.ndim == 1 and values.name == "count"
    if is_counts and type(values.index).__name__ != "RangeIndex":
        warn(
            'the values of the Series "count" are read as the lengths; if they count its index, '
            "give numpy.repeat(series.index, series)"
        )


def of_padding(column: Any, lengths: NDArray[np.uint64]) -> None:
    """`lengths` are those of the column's lists."""
    dataset = getattr(column, "source", None)
    table = getattr(dataset, "data", None)
    has_masks = "attention_mask" in getattr(table, "column_names", ())
    masks = table["attention_mask"][:_MASKS].to_pylist() if table and has_masks else []
    if any(isinstance(mask, list) and 0 in mask for mask in masks):
        warn(
            "the attention_mask shows padding, which is counted as tokens; "
            "tokenise without it, or give the sum of each mask"
        )
    elif len(lengths) >= _FEWEST_EVEN and (lengths == lengths[0]).all():
        warn(
            f"every list has the length {lengths[0]}; if they are padded, give the sum of each "
            "attention_mask, and if they hold the lengths, give those"
        )
