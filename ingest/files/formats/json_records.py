"""JSON and JSON Lines. Numbers keep their spelling, so that version 2.10 stays 2.10."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, repeat, zip_longest
from typing import IO, Any

import msgspec

from ingest.errors import FileError
from ingest.files import limits
from ingest.files.formats.text import whole_lines
from ingest.files.grid import CHUNK_ROWS, Grid, GridBuilder
from ingest.files.options import DecimalMark

DECODER = msgspec.json.Decoder(float_hook=str)
Record = dict[str, Any]


def read_json(text: IO[str], size: int, advance: Callable[[], None]) -> Grid:
    position = text.tell()
    lines = iter(lambda: text.readline(limits.LINE_BYTES), "")
    start = list(islice((line for line in lines if line.strip()), 2))
    text.seek(position)
    try:
        if len(start) == 2 and start[0].endswith("\n") and _is_json(start[0]):
            return _grid(chain.from_iterable(_lines(text)), "JSON Lines", advance)
        limits.check_size(size, limits.JSON_BYTES, "this JSON document (JSON Lines may be larger)")
        return _grid(_items(_document(text.read())), "JSON", advance)
    except RecursionError:
        raise FileError("its JSON is nested too deeply") from None


def _is_json(line: str) -> bool:
    try:
        DECODER.decode(line)
    except msgspec.DecodeError:
        return False
    return True


def _document(text: str, first_line: int = 1) -> Any:
    try:
        return DECODER.decode(text)
    except msgspec.DecodeError:
        import json  # it takes the NaN that Python writes, and tells the line of an error

        try:
            return json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        except json.JSONDecodeError as error:
            raise FileError(f"line {first_line + error.lineno - 1} is not valid JSON: {error.msg.lower()}") from None


def _lines(text: IO[str]) -> Iterator[list[Any]]:
    """Yield the items of JSON Lines, a block at a time. A line may also hold a list of objects."""
    first = 1
    for block in whole_lines(text):
        try:
            items = DECODER.decode_lines(block)
        except msgspec.DecodeError:
            items = [_document(line, at) for at, line in enumerate(block.split("\n"), first) if line.strip()]
        if list in map(type, items):
            items = [row for item in items for row in (item if _holds_objects(item) else [item])]
        first += block.count("\n")
        yield items


def _holds_objects(item: Any) -> bool:
    return isinstance(item, list) and bool(item) and isinstance(item[0], dict)


def _items(document: Any) -> list[Any]:
    """Return the rows, from any of the usual ways to lay a table out in JSON."""
    if not isinstance(document, dict):
        return list(document)
    if isinstance(document.get("columns"), list) and isinstance(document.get("data"), list):
        return [document["columns"], *document["data"]]
    lists = {key: value for key, value in document.items() if isinstance(value, list) and value}
    maps = {key: value for key, value in document.items() if isinstance(value, dict) and value}
    shared = {key: value for key, value in document.items() if not isinstance(value, list | dict)}
    tables = {key: value for key, value in lists.items() if isinstance(value[0], dict | list)}
    if len(tables) > 1:
        raise FileError(f"it holds several lists of rows ({', '.join(tables)}); keep one")
    if tables:
        [rows] = tables.values()
        return [_inherited(shared) | row if isinstance(row, dict) else row for row in rows]
    if lists:
        return [_inherited(shared) | dict(zip(lists, row, strict=True)) for row in zip_longest(*lists.values())]
    if maps and not any(character.isdigit() for key in maps for character in key):  # a map for each column
        keys = dict.fromkeys(chain.from_iterable(maps.values()))
        return [_inherited(shared) | {"": key} | {name: cells.get(key) for name, cells in maps.items()} for key in keys]
    if maps:
        return [{"": key} | row for key, row in maps.items()]
    return [document]


def _inherited(fields: Record) -> Record:
    """Return the fields beside the rows that apply to every row: product, version, series and device."""
    return {key: value for key, value in fields.items() if key.lower() in ("product", "version", "series", "device")}


def _grid(items: Iterable[Any], container: str, advance: Callable[[], None]) -> Grid:
    builder, items = GridBuilder(), iter(items)
    keys: dict[str, None] = {}
    while batch := list(islice(items, CHUNK_ROWS)):
        objects = [isinstance(item, dict) for item in batch]
        if (keys or any(objects)) and not all(objects):
            raise FileError(f"item {builder.height + objects.index(False) + 1} is not an object, as the others are")
        if all(objects):
            builder.add_columns(_columns(batch, keys))
        else:
            builder.add_rows(_texts(item if isinstance(item, list) else [item]) for item in batch)
        advance()
    return Grid(builder.finish(), [container], DecimalMark.POINT, header=list(keys) or None)


def _columns(records: list[Record], keys: dict[str, None]) -> list[list[str]]:
    """Return the cells under each of `keys`, after adding the records' new keys to it."""
    if dict in set(map(type, chain.from_iterable(map(dict.values, records)))):
        records = list(map(_flat, records))
    keys |= dict.fromkeys(chain.from_iterable(records))
    limits.check(len(keys), limits.COLUMNS, "columns")
    return [_texts(list(map(dict.get, records, repeat(key)))) for key in keys or [""]]


def _flat(record: Record, prefix: str = "") -> Record:
    flat: Record = {}
    for key, value in record.items():
        flat |= _flat(value, f"{prefix}{key} ") if isinstance(value, dict) else {prefix + key: value}
    return flat


def _texts(values: list[Any]) -> list[str]:
    return [value if type(value) is str else "" if value is None else str(value) for value in values]
