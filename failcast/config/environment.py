"""Settings from the environment: FAILCAST_<TABLE>_<KEY>, or FAILCAST_<TABLE>_<KEY>_FILE for a secret in a file."""

import difflib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import msgspec
from msgspec import inspect

from failcast.cli.terminal.console import note
from failcast.config.toml_file import bare, explain
from failcast.errors import UsageError

PREFIX = "FAILCAST_"


def apply_environment(document: dict[str, Any], kind: type[msgspec.Struct], environ: Mapping[str, str]) -> list[str]:
    """Write the variables that are set, and not empty, into `document`. Return ["the environment"] if there are any."""
    known = {PREFIX + "_".join(keys).upper(): (keys, field) for keys, field in _settings(kind)}
    used = []
    for variable in sorted(name for name, text in environ.items() if name.startswith(PREFIX) and text):
        name = variable if variable in known else variable.removesuffix("_FILE")
        if name not in known:
            _warn_if_misspelt(variable, list(known))
            continue
        (*tables, key), field = known[name]
        table = document.setdefault(tables[0], {}) if tables else document
        if isinstance(table, dict):  # anything else is the file's mistake, and is reported as such
            text = environ[variable] if name == variable else _read_secret(variable, Path(environ[variable]))
            table[key] = _parse(variable, text, field)
            used = ["the environment"]
    return used


def _settings(kind: type[msgspec.Struct], *tables: str) -> Iterator[tuple[tuple[str, ...], msgspec.structs.FieldInfo]]:
    for field in msgspec.structs.fields(kind):
        if isinstance(field.type, type) and issubclass(field.type, msgspec.Struct):
            yield from _settings(field.type, *tables, field.encode_name)
        else:
            yield (*tables, field.encode_name), field


def _parse(variable: str, text: str, field: msgspec.structs.FieldInfo) -> object:
    """Return a variable's text as the setting's type. A list is written as JSON, or with spaces between its items."""
    try:
        value: object = text
        if isinstance(bare(inspect.type_info(field.type)), inspect.CollectionType):
            value = msgspec.json.decode(text) if text.lstrip().startswith("[") else text.split()
        return msgspec.to_builtins(msgspec.convert(value, field.type, strict=False), enc_hook=str)
    except msgspec.ValidationError as error:
        raise UsageError(f"{variable}: {explain(error)}") from None
    except msgspec.DecodeError as error:
        raise UsageError(f"{variable}: {error}") from None


def _read_secret(variable: str, path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig").rstrip("\r\n")
    except OSError as error:
        raise UsageError(f"{variable}: cannot read {path}: {error.strerror}") from None
    except UnicodeError:
        raise UsageError(f"{variable}: {path} is not UTF-8 text") from None


def _warn_if_misspelt(variable: str, known: list[str]) -> None:
    """Warn of a variable that nearly matches a setting.

    It is no error, because orchestrators add variables of their own that begin with a service's name.
    """
    names = [name.removeprefix(PREFIX) for name in known]
    if nearest := difflib.get_close_matches(variable.removeprefix(PREFIX), names, n=1, cutoff=0.85):
        note(f"warning: {variable} is not a setting; did you mean {PREFIX}{nearest[0]}?")
