"""Lengths from lists, NumPy and Arrow."""

from collections.abc import Iterable, Mapping, Set, Sized
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from packing import _doubts
from packing._native import PackingError
from packing._numbers import LARGEST, whole

Integers: TypeAlias = NDArray[np.int64]

# Past this, a float no longer tells which whole number was meant.
_EXACT_IN_A_FLOAT = 2**53
# Nested lists are not counted, since they may as well be rows of a table.
_FOR_TOKENS = "; for lists of tokens, give [len(it) for it in sequences]"
_LISTS = (list, tuple, np.ndarray)
_NESTED = (*_LISTS, Mapping)
NOT_TOKENS = (
    "the lists hold lists or records, and not tokens; tokenise each row into one flat list, "
    "without return_tensors"
)


class Checked(NamedTuple):
    """What `sequence_lengths` gave, so that its doubts are not reported twice."""

    lengths: NDArray[np.uint64]


def is_arrow(value: object) -> bool:
    return type(value).__module__.partition(".")[0] == "pyarrow"


def is_nested(kind: Any) -> bool:
    """Whether an Arrow type is of lists that hold lists or records, such as messages."""
    return hasattr(kind, "value_field") and bool(kind.value_type.num_fields)


def is_tokens(cell: object) -> bool:
    """Whether a cell holds a flat list, such as a whole sequence."""
    if isinstance(cell, np.ndarray) and cell.dtype.kind != "O":
        return cell.ndim == 1
    return isinstance(cell, _LISTS) and not any(
        issubclass(it, _LISTS) for it in set(map(type, cell))
    )


def unwrapped(values: Any) -> Any:
    """The Arrow data of a Hugging Face dataset or of its column. Anything else stays as it is."""
    if type(values).__module__ != "datasets.arrow_dataset":
        return values
    dataset = getattr(values, "source", values)
    # A transform changes the rows as they are read, and Arrow has them unchanged.
    if not hasattr(dataset, "with_format") or dataset.format["type"] == "custom":
        return values
    return dataset.with_format("arrow")[getattr(values, "column_name", slice(None))]


def _token_column(values: Any) -> tuple[Any, bool]:
    """The column, and whether it holds lists. Those must be of tokens."""
    column = _column(values, "lengths")
    if is_arrow(column):
        has_lists, is_deep = hasattr(column.type, "value_field"), is_nested(column.type)
    else:
        first = column[0] if column.ndim == 1 and len(column) else None
        has_lists = first is not None and isinstance(first, _LISTS)
        is_deep = first is not None and has_lists and any(isinstance(it, _NESTED) for it in first)
    if is_deep:
        raise PackingError(f"lengths: {NOT_TOKENS}")
    return column, has_lists


def shard_lengths(values: Any) -> NDArray[np.uint64]:
    """The lengths of a part of a job, which may be sorted or even by chance."""
    return _of_column(_token_column(values)[0], "lengths")


def sequence_lengths(values: Any) -> NDArray[np.uint64]:
    """The lengths of a whole job, with a warning of each doubt."""
    if isinstance(values, Checked):
        return values.lengths
    column, has_lists = _token_column(values)
    lengths = _of_column(column, "lengths")
    if has_lists:
        _doubts.of_padding(values, lengths)
    else:
        _doubts.of_value_counts(values)
        _doubts.of_offsets(lengths)
    return lengths


def as_lengths(values: Any, name: str = "lengths") -> NDArray[np.uint64]:
    """A contiguous array, which may share the caller's memory."""
    return _of_column(_column(values, name), name)


def _of_column(column: Any, name: str) -> NDArray[np.uint64]:
    array = _from_arrow(column, name) if is_arrow(column) else column
    if array.ndim != 1:
        shape = f"{name} must have one dimension, not the shape {array.shape}"
        raise PackingError(shape + _FOR_TOKENS if array.ndim == 2 else shape)
    if array.dtype.kind == "O":
        array = np.array([_length(name, at, it) for at, it in enumerate(array)], np.int64)
    elif len(array) and array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be whole numbers, not {array.dtype}")
    elif array.dtype.kind == "f":
        wide = array.astype(np.float64)
        is_good = (wide >= 0) & (wide < _EXACT_IN_A_FLOAT) & (wide == np.floor(wide))
        for at in np.flatnonzero(~is_good)[:1]:
            whole(f"{name}: item {at}", array[at].item(), most=_EXACT_IN_A_FLOAT - 1)
    lengths = np.require(array, np.int64, ["C", "A", "E"]).view(np.uint64)
    # A negative length has wrapped around.
    if len(lengths) and int(lengths.max()) > LARGEST:
        at = np.argmax(lengths > np.uint64(LARGEST))
        whole(f"{name}: item {at}", int(array[at]))
    return lengths


def _length(name: str, at: int, value: Any) -> int:
    if value is None or type(value).__name__ == "NAType":
        raise _null(name, at)
    if isinstance(value, str):
        raise TypeError(f"{name}: item {at} is text, not a number or a list of tokens")
    return len(value) if is_tokens(value) else whole(f"{name}: item {at}", value)


def _null(name: str, at: object) -> PackingError:
    return PackingError(f"{name}: item {at} is null")


def _column(values: Any, name: str) -> Any:
    """An array of Arrow or of NumPy."""
    is_table = isinstance(values, Mapping) or any(
        hasattr(type(values), it) for it in ("columns", "column_names")
    )
    if is_table:
        cause = f"{name} must be a list or one column, not {type(values).__name__}"
        raise TypeError(f'{cause}; give one such as data["input_ids"], or use packing.solve')
    values = unwrapped(values)
    if type(values).__module__.startswith("datasets."):
        # A column that is transformed, nested or streamed is known only as it iterates.
        return np.fromiter(values, object)
    return values if is_arrow(values) and hasattr(values, "type") else _from_sequence(values, name)


def _from_sequence(values: Any, name: str) -> NDArray[Any]:
    is_array = hasattr(values, "__array__")
    if isinstance(values, str | bytes | Mapping | Set) or not (
        is_array or isinstance(values, Iterable)
    ):
        raise TypeError(f"{name} must be a list or an array, not {type(values).__name__}")
    if isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise _null(name, np.argmax(np.ma.getmaskarray(values)))
    if is_array:
        return np.asarray(values)
    items = values if isinstance(values, list | tuple) else list(values)
    try:
        array = np.asarray(items)
    except ValueError:
        at = next(at for at, it in enumerate(items) if isinstance(it, Sized))
        raise PackingError(f"{name}: item {at} is a sequence, not a length{_FOR_TOKENS}") from None
    # NumPy turns every number into text if one item is text, which hides the item at fault.
    return np.asarray(items, object) if array.dtype.kind in "USb" else array


def _from_arrow(values: Any, name: str) -> NDArray[Any]:
    import pyarrow as pa
    import pyarrow.compute as pc

    if not isinstance(values, pa.Array | pa.ChunkedArray):
        raise TypeError(f"{name} must be a column, not {type(values).__name__}")
    if pa.types.is_dictionary(values.type):
        values = values.cast(values.type.value_type)
    if values.null_count:
        raise _null(name, pc.index(values.is_null(), True).as_py())
    if hasattr(values.type, "value_field"):
        values = pc.list_value_length(values)
    return np.asarray(values)
