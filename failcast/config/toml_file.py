"""Reading a TOML file into a Struct, with errors that name the key as the user wrote it."""

import difflib
import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec import inspect

from failcast.errors import UsageError

S = TypeVar("S", bound=msgspec.Struct)

MAX_BYTES = 1 << 20
TYPE_WORDS = {
    "str": "text in quotes",
    "int": "a whole number",
    "float": "a number",
    "bool": "true or false",
    "array": "a list",
    "object": "a table",
}


def load_toml(path: Path, kind: type[S]) -> S:
    return convert(read_toml(path), kind, str(path))


def read_toml(path: Path) -> dict[str, Any]:
    from ingest.errors import FileError
    from ingest.files.formats.text import decode

    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise UsageError(f"{path} is larger than 1 MiB, the limit for a TOML file")
        return tomllib.loads(re.sub(r"\r\n?", "\n", decode(data)))
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except FileError as error:
        cause = str(error).partition(";")[0]  # its advice names options that only histories have
        raise UsageError(f"cannot read {path}: {cause}; save it as UTF-8") from None
    except tomllib.TOMLDecodeError as error:
        hint = "; write a Windows path in single quotes" if re.search("hex value|Unescaped", str(error)) else ""
        raise UsageError(f"{path} is not valid TOML: {error}{hint}") from None
    except RecursionError:
        raise UsageError(f"{path} is nested too deeply") from None


def convert(document: dict[str, Any], kind: type[S], source: str) -> S:
    _check_keys(document, inspect.type_info(kind), "", source, dict(_leaves(kind)))
    try:
        return msgspec.convert(document, kind)
    except msgspec.ValidationError as error:
        raise UsageError(f"{source}: {explain(error)}") from None


def explain(error: msgspec.ValidationError) -> str:
    """Put msgspec's message in a user's words, counting list entries from 1."""
    problem, _, place = str(error).partition(" - at `$.")
    problem = re.sub(r"`(\w+)(?: \| null)?`", lambda match: TYPE_WORDS.get(match[1], match[0]), problem)
    problem = problem.replace("Object missing required field", "it needs").replace("Invalid enum value", "it cannot be")
    place = re.sub(r"\[(\d+)\]", lambda match: f"[{int(match[1]) + 1}]", place.rstrip("`"))
    problem = problem[0].lower() + problem[1:]
    return f"{place}: {problem}" if place else problem


def bare(kind: inspect.Type) -> inspect.Type:
    """Return a field's type without its annotations and its `| None`."""
    if isinstance(kind, inspect.Metadata):
        return bare(kind.type)
    if isinstance(kind, inspect.UnionType):
        kinds = [member for member in kind.types if not isinstance(member, inspect.NoneType)]
        return bare(kinds[0]) if len(kinds) == 1 else kind
    return kind


def _leaves(kind: type[msgspec.Struct]) -> list[tuple[str, str]]:
    """Return each key with where it belongs, since a key that is spelt right may stand in the wrong table."""
    found = []
    for field in getattr(inspect.type_info(kind), "fields", ()):
        table = bare(field.type)
        found += [(inner.encode_name, f"under [{field.encode_name}]") for inner in getattr(table, "fields", ())]
        found.append((field.encode_name, "at the top, before any [table]"))
    return found


def _check_keys(value: object, kind: inspect.Type, place: str, source: str, homes: dict[str, str]) -> None:
    kind = bare(kind)
    if isinstance(kind, inspect.CollectionType) and isinstance(value, list):
        for number, item in enumerate(value, 1):
            _check_keys(item, kind.item_type, f"{place.rstrip('.')}[{number}].", source, homes)
    elif isinstance(kind, inspect.CollectionType) and isinstance(value, dict):
        raise UsageError(f"{source}: write [[{place.rstrip('.')}]], with double brackets, since there can be several")
    elif isinstance(kind, inspect.StructType) and isinstance(value, dict):
        fields = {field.encode_name: field.type for field in kind.fields}
        for key, item in value.items():
            if key not in fields:
                raise UsageError(f"{source}: unknown key {place}{key}; {_suggest(key, list(fields), homes)}")
            _check_keys(item, fields[key], f"{place}{key}.", source, homes)
    elif isinstance(kind, inspect.EnumType | inspect.LiteralType):
        choices = [member.value for member in kind.cls] if isinstance(kind, inspect.EnumType) else kind.values
        if value not in choices:
            raise UsageError(f"{source}: {place.rstrip('.')} cannot be {value!r}; use {', '.join(map(str, choices))}")


def _suggest(key: str, keys: list[str], homes: dict[str, str]) -> str:
    if key in homes:
        return f"it belongs {homes[key]}"
    if nearest := difflib.get_close_matches(key.lower(), keys, n=1):
        return f"did you mean {nearest[0]}?"
    return f"the keys here are {', '.join(keys)}"
