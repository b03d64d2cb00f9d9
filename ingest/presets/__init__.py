"""Mappings for common families of devices. Each TOML file here is a preset, and is valid in failcast.toml as it is."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
PRESETS = sorted(path.stem for path in FOLDER.glob("*.toml"))


def preset_text(name: str) -> str:
    """Return a preset's file, or raise ValueError with the names that there are."""
    if name not in PRESETS:
        raise ValueError(f"there is no preset {name!r}; use {', '.join(PRESETS)}")
    return (FOLDER / f"{name}.toml").read_text("utf-8")


def preset_summary(name: str) -> str:
    """Return what a preset counts, from the comment at the head of its file."""
    return " ".join(line.removeprefix("# ") for line in preset_text(name).partition("\n\n")[0].splitlines())


@cache
def preset_entries(name: str) -> list[dict[str, Any]]:
    """Return a preset's [[mappings]] tables. They are shared, so do not change them."""
    entries: list[dict[str, Any]] = tomllib.loads(preset_text(name))["mappings"]
    return entries
