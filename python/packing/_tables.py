"""Files, records, data frames and Arrow tables, as sources for the front door."""

import os
from collections.abc import Iterable, Mapping, Set
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from packing import _doubts, _lists
from packing._lengths import is_arrow, is_tokens, unwrapped
from packing._native import PackingError, Source
from packing._numbers import is_number

_PARQUET = (".parquet", ".pq")
_ARROW = (".arrow", ".arrows", ".feather", ".ipc")


def as_source(table: Any, name: str) -> Source:
    """`name` is what messages call a table in memory."""
    if isinstance(table, str | os.PathLike):
        name = os.fsdecode(table)
        if not name.lower().endswith(_PARQUET + _ARROW):
            return Source.path(name)
        table = _read_arrow(name)
    elif isinstance(table, bytes):
        return Source.contents(name, table)
    _doubts.of_value_counts(table)
    found = _columns(unwrapped(table), name)
    columns = [(str(header), *_cells(name, header, it)) for header, it in found]
    return Source.columns(name, columns)


def _read_arrow(path: str) -> Any:
    try:
        import pyarrow as pa
        import pyarrow.parquet as pq
    except ImportError as error:
        raise ImportError(f"reading {path} needs pyarrow; install it") from error
    if not os.path.exists(path):
        raise PackingError(f"{path}: there is no such file")
    try:
        if path.lower().endswith(_PARQUET):
            return pq.read_table(os.path.abspath(path))
        with pa.OSFile(path) as file:
            is_file = file.read(6) == b"ARROW1"
            file.seek(0)
            return (pa.ipc.open_file if is_file else pa.ipc.open_stream)(file).read_all()
    except (pa.ArrowException, OSError) as error:
        raise PackingError(f"{path}: cannot be read: {error}") from error


def _columns(table: Any, name: str) -> Iterable[tuple[object, Any]]:
    if isinstance(table, Mapping):
        return table.items()
    if is_arrow(table):
        is_table = hasattr(table, "column_names")
        return zip(table.column_names, table.columns, strict=True) if is_table else [("", table)]
    if hasattr(table, "columns"):
        is_pandas = hasattr(table, "iloc")
        return _from_pandas(table) if is_pandas else [(it, table[it]) for it in table.columns]
    if hasattr(table, "__array__"):
        array = table if isinstance(table, np.ndarray) else np.asarray(table)
        if array.dtype.names:
            return [(header, array[header]) for header in array.dtype.names]
        return [("", it) for it in array.T] if array.ndim == 2 else [("", array)]
    if isinstance(table, Set) or not isinstance(table, Iterable):
        raise TypeError(f"{name} must be a path or a table, not {type(table).__name__}")
    records = [_record(row) for row in table]
    if len({isinstance(header, int) for row in records for header in row}) > 1:
        raise PackingError(f"{name} mixes rows that have keys with rows that have none")
    headers = dict.fromkeys(header for row in records for header in row) or {0: None}
    return [("" if isinstance(it, int) else it, [row.get(it) for row in records]) for it in headers]


def _from_pandas(frame: Any) -> list[tuple[object, Any]]:
    """An index with a name was a column, such as the material. Numbered columns have no header."""
    index, has_headers = frame.index, list(frame.columns) != list(range(frame.shape[1]))
    levels = [(it, index.get_level_values(at)) for at, it in enumerate(index.names)]
    named = [level for level in levels if level[0] is not None and level[0] not in frame.columns]
    return named + [(header if has_headers else "", it) for header, it in frame.items()]


def _record(row: Any) -> Mapping[Any, Any]:
    if isinstance(row, Mapping):
        return row
    if hasattr(row, "_asdict"):
        return dict(row._asdict())
    if hasattr(row, "__dataclass_fields__"):
        return {field: getattr(row, field) for field in row.__dataclass_fields__}
    return dict(enumerate(row)) if isinstance(row, list | tuple | np.ndarray) else {0: row}


def _cells(name: str, header: object, column: Any) -> tuple[Any, NDArray[np.bool_] | None]:
    """The cells in a form that the compiled module takes, and which of them are empty."""
    place = f'{name}, column "{header}"' if header != "" else name
    column = unwrapped(column)
    if is_arrow(column) and not hasattr(column, "type"):
        raise TypeError(f"{place} is a whole table; give one split of the dataset")
    if is_arrow(column) and _is_flat_list(column.type):
        lists = _lists.from_arrow(column)
        if (lists.lengths > 1).any():
            return lists, np.asarray(column.is_null())
    if is_arrow(column):
        column = _from_arrow(column)
    if isinstance(column, str | bytes | Mapping | Set) or not isinstance(column, Iterable):
        raise TypeError(f"{place} must be a list or an array, not {type(column).__name__}")
    if not hasattr(column, "__array__"):
        return _from_objects(list(column))
    array = np.asarray(column)
    if array.ndim == 2 and array.shape[1] > 1 and not np.ma.is_masked(column):
        # A tokeniser's batch, with a row of tokens or a mask for each item.
        return _lists.from_objects(list(array)), None
    if array.ndim != 1:
        raise PackingError(f"{place} must have one dimension, not the shape {array.shape}")
    if isinstance(column, np.ma.MaskedArray):
        return _from_objects(column.tolist())
    wide = {"i": np.int64, "u": np.uint64, "b": np.bool_, "f": np.float64}.get(array.dtype.kind)
    # The shortest decimal of a float depends on its precision.
    if wide is None or (array.dtype.kind == "f" and array.itemsize not in (4, 8)):
        return _from_objects(list(array))
    is_single = array.dtype.kind == "f" and array.itemsize == 4
    array = np.require(array, np.float32 if is_single else wide, ["C", "A", "E"])
    return array, np.isnan(array) if array.dtype.kind == "f" else None


def _is_flat_list(kind: Any) -> bool:
    return hasattr(kind, "value_field") and not hasattr(kind.value_type, "value_field")


def _from_arrow(column: Any) -> Any:
    import pyarrow as pa

    is_whole = pa.types.is_integer(column.type) and not column.null_count
    return (
        np.asarray(column) if is_whole or pa.types.is_floating(column.type) else column.to_pylist()
    )


def _is_empty(cell: Any) -> bool:
    is_nan = isinstance(cell, float | np.floating) and cell != cell
    return cell is None or is_nan or type(cell).__name__ in ("NAType", "NaTType")


def _from_objects(cells: list[Any]) -> tuple[Any, NDArray[np.bool_] | None]:
    cells = [None if _is_empty(cell) else cell for cell in cells]
    given = [cell for cell in cells if cell is not None]
    missing = np.array([cell is None for cell in cells], np.bool_)
    # A list of one may be a wrapped number, which is read from its text, as in a file.
    if all(map(is_tokens, given)) and any(len(cell) > 1 for cell in given):
        return _lists.from_objects(cells), missing
    is_numeric = all(map(is_number, given))
    is_flag = bool(given) and all(isinstance(cell, bool | np.bool_) for cell in given)
    if is_flag or (is_numeric and all(isinstance(it, Integral) and it < 2**63 for it in given)):
        array = np.array([cell or 0 for cell in cells])
        if array.dtype.kind in "ib":
            return array.astype(np.bool_ if is_flag else np.int64), missing
    return ([None if cell is None else str(cell) for cell in cells], is_numeric), None
