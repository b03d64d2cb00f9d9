"""A fleet with a release in each stage, a long tail, and a past that would be alarming if it were today."""

from datetime import timedelta

from tests.support.forecasts import FALLING, NOW, RISING, release, set_series, store_forecasts

STEADY = [20, 22, 19, 21]
TODAY = NOW.date()


def staged(devices, stage, days_ago=60, **more):
    return {"devices": devices, "stage": stage, "stage_since": TODAY - timedelta(days=days_ago), **more}


RELEASES = {
    "1.0": (RISING, staged(90, "superseded", comparison="worse")),
    "1.5": (RISING, staged(0, "rolled-back", comparison="worse")),
    "1.9": (RISING, staged(8, "current")),
    "2.0": (STEADY, staged(880, "current")),
    "2.1": (FALLING, staged(2, "rolled-back", days_ago=3)),
    "2.2": ([4], staged(20, "rolling-out", days_ago=2)),
    None: (STEADY, {"devices": 1000}),
}
IN_VIEW, FOLDED = ["radio", "radio 2.0", "radio 2.2", "radio 2.1"], ["radio 1.9", "radio 1.0", "radio 1.5"]


def store_fleet(db):
    store_forecasts(db, [release("radio", version, counts) for version, (counts, _) in RELEASES.items()])
    set_series(db, "radio", {version: columns for version, (_, columns) in RELEASES.items()})
