"""The commented failcast.toml, generated from the settings' own declarations so that it cannot go stale."""

import json
import textwrap
from collections.abc import Iterator
from typing import Any

import msgspec
from msgspec import inspect

from failcast.config.settings import Settings
from failcast.config.toml_file import bare

HEADER = """\
# failcast's settings. Remove the # before a line to use it; a table needs its [heading] too.
# Each value is the default, unless it is marked as an example.
# FAILCAST_<TABLE>_<KEY> in the environment overrides a key, and FAILCAST_<TABLE>_<KEY>_FILE reads it from a file.
"""


def settings_template() -> str:
    return "\n".join([HEADER, *_table(inspect.type_info(Settings), "")]).rstrip() + "\n"


def _table(kind: Any, path: str) -> Iterator[str]:
    inner = {field.encode_name: _inner_table(field.type) for field in kind.fields}
    for field in kind.fields:
        if inner[field.encode_name] is None:
            yield from _key(field)
    for field in kind.fields:
        if table := inner[field.encode_name]:
            name = path + field.encode_name
            yield ""
            yield from _comment(_about(field.type).get("description") or (table.cls.__doc__ or "").partition("\n")[0])
            yield f"#[{name}]" if table is bare(field.type) else f"#[[{name}]]"
            yield from _table(table, f"{name}.")


def _inner_table(kind: inspect.Type) -> inspect.StructType | None:
    kind = bare(kind)
    kind = bare(kind.item_type) if isinstance(kind, inspect.CollectionType) else kind
    return kind if isinstance(kind, inspect.StructType) else None


def _key(field: inspect.Field) -> Iterator[str]:
    about = _about(field.type)
    is_default = field.default not in (msgspec.NODEFAULT, None, "", ())
    value = field.default if is_default else about.get("examples", ["..."])[0]
    yield from _comment(about["description"] + ("" if is_default else " For example:"))
    yield f"#{field.encode_name} = {_toml(msgspec.to_builtins(value))}"


def _about(kind: inspect.Type) -> dict[str, Any]:
    """Return the description and examples, whether they stand inside or outside a `| None`."""
    if isinstance(kind, inspect.Metadata):
        return _about(kind.type) | (kind.extra_json_schema or {})
    return _about(kind.types[0]) if isinstance(kind, inspect.UnionType) else {}


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 118, initial_indent="# ", subsequent_indent="# ")


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)
