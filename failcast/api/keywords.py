"""The command line's options for reading a file, given as Python keywords."""

import dataclasses
import difflib
import re
from collections.abc import Mapping
from datetime import date
from typing import Any

import msgspec

from estimator.errors import InputError
from failcast.cli.options.file_options import FileOptions
from failcast.config.toml_file import explain
from ingest.files.options import ReadOptions
from storage.domain.periods import named_zone
from storage.errors import StorageInputError


def read_options(keywords: dict[str, Any], timezone: str) -> ReadOptions:
    known = [field.name for field in dataclasses.fields(FileOptions)]
    for name in keywords.keys() - known:
        nearest = difflib.get_close_matches(name, known, n=1, cutoff=0)[0]
        raise TypeError(f"read() has no option {name!r}; did you mean {nearest!r}?")
    given = {name: _as_typed(name, value) for name, value in keywords.items() if value is not None}
    try:
        return msgspec.convert(given, FileOptions, strict=False).read_options(named_zone(timezone))
    except msgspec.ValidationError as error:
        raise InputError(explain(error)) from None
    except StorageInputError as error:
        raise InputError(str(error)) from None


def _as_typed(name: str, value: object) -> str | list[str]:
    """Return the value as it would be typed after the option, with `start` made a full timestamp."""
    if name in ("where", "where_not"):
        if isinstance(value, Mapping):
            return [f"{column}={one}" for column, values in value.items() for one in _listed(values)]
        return _listed(value)
    text = value.isoformat() if isinstance(value, date) else str(value)
    if name == "start":
        return (text + "-01" if re.fullmatch(r"\d{4}-\d\d", text) else text[:10]) + "T00:00:00"
    return text


def _listed(value: object) -> list[str]:
    return list(map(str, value)) if isinstance(value, list | tuple | set | frozenset) else [str(value)]
