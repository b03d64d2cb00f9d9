"""The real fleets, for the scorers of roll-outs and alerts."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from benchmarks.data import required


class Fleet(NamedTuple):
    name: str
    days: pd.DataFrame  # day, device, version, failures; the day of an upgrade has a row for each version, in order
    restarts: pd.DataFrame  # time, day, device, version
    devices: pd.DataFrame  # the attributes, by device


def read_fleet(folder: Path) -> Fleet:
    days = pd.read_csv(required(folder / "days.csv.gz"), dtype={"version": str}, parse_dates=["day"])
    restarts = pd.read_csv(required(folder / "restarts.csv.gz"), dtype={"version": str})
    restarts["day"] = pd.to_datetime(restarts.time.str[:10])
    counts = restarts.groupby(["day", "device", "version"]).size().rename("failures").reset_index()
    days = days.reset_index().merge(counts, how="outer").sort_values(["day", "device", "index"], ignore_index=True)
    days = days.drop(columns="index").fillna({"failures": 0}).astype({"failures": int})
    devices = pd.read_csv(required(folder / "devices.csv"), dtype=str, keep_default_na=False).astype({"device": int})
    return Fleet(folder.name, days, restarts, devices.set_index("device"))


def read_fleets(data: Path, only: str | None = None) -> list[Fleet]:
    """Return every fleet in the data folder, or just the one named."""
    root = required(data / "fleets")
    folders = [root / only] if only else sorted(folder for folder in root.iterdir() if folder.is_dir())
    return [read_fleet(folder) for folder in folders]
