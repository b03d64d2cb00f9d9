"""What a release stored opens whole, and so does its backup. Later migrations may add tables, columns and rows."""

import json
from collections import Counter
from datetime import date, timedelta

import pytest
from sqlalchemy import text

from storage.db.database import Database
from storage.domain.periods import Period
from storage.read.counts import read_counts
from storage.read.device_days import read_device_days
from tests.released import RELEASES, stored
from tests.support.commands import failcast

RENAMED = {"stints": "device_releases", "spent_keys": "tombstones", "memos": "device_states"}
CORRECTED = {"service_hours", "mtbf_hours", "availability"}
# The failure that a worker had acknowledged and not yet counted when the database was recorded.
IN_THE_INBOX = {"82d9f60": set(), "aa195c3": {"latch,1,2025-06,1,"}}


def recorded_figures(release):
    return json.loads((release / "database/figures.json").read_text("utf-8"))


def without_corrected(figures):
    """Return the figures without those of the twins that have been corrected on purpose, and the twins by name.

    Unheard time counted as up, and an open outage as nothing. `tests/estimator/jobs/test_service.py` has today's rules.
    """
    fleet = figures["devices"]
    down = {twin["product"] for twin in fleet["devices"] if twin["state"] == "down"}

    def kept(twin):
        is_down = twin["state"] == "down" if "state" in twin else twin["product"] in down
        return {
            name: twin[name] for name in twin if name not in CORRECTED and not (is_down and name == "downtime_hours")
        }

    devices = {f"{twin['product']} {twin['device']}": kept(twin) for twin in fleet["devices"]}
    return figures | {"devices": fleet | {"devices": devices, "releases": list(map(kept, fleet["releases"]))}}


def differences(recorded, today, path=""):
    """Where today's JSON lacks or changes something recorded. Objects may gain fields."""
    if isinstance(recorded, dict) and isinstance(today, dict):
        for key, value in recorded.items():
            yield from differences(value, today[key], f"{path}.{key}") if key in today else [f"{path}.{key} is gone"]
    elif isinstance(recorded, list) and isinstance(today, list) and len(recorded) == len(today):
        for place, pair in enumerate(zip(recorded, today, strict=True)):
            yield from differences(*pair, f"{path}[{place}]")
    elif today != (pytest.approx(recorded) if isinstance(recorded, float) else recorded):
        yield f"{path} was {recorded!r}, and is {today!r}"


class Contents:
    """The rows of a database's tables and views, read before today's code has opened it."""

    def __init__(self, release, url):
        self.figures = recorded_figures(release)
        self.columns = stored.columns(url, "table") | stored.columns(url, "view")
        del self.columns["monitor_health"]  # it tells ages, which change by the second
        del self.columns["device_months"]  # it was split in two; the views and the figures show what it held
        for view in ("device_twins", "release_twins"):
            self.columns[view] = [name for name in self.columns[view] if name not in CORRECTED]
        self.rows = stored.rows(url, self.columns)
        assert {row.partition(" ")[0] for row in self.rows} == set(self.columns), "a table or a view is empty"

    def assert_whole_in(self, url):
        assert list(differences(without_corrected(self.figures), without_corrected(stored.figures(url)))) == []
        assert list(self.rows - stored.rows(url, self.columns, RENAMED)) == []


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture
def released_url(release, db_url, request, tmp_path):
    """The recorded database, beside the empty `db_url` and of its kind."""
    if stored.dialect(db_url) == "sqlite":
        return stored.load(release, f"sqlite:///{tmp_path}/released.db")
    return stored.load(release, request.getfixturevalue("postgresql").new_database())


def test_the_database_opens_whole(release, released_url):
    Contents(release, released_url).assert_whole_in(released_url)


def test_its_downtime_lowers_its_availability(release, released_url):
    twins = failcast("devices", "--json", "--db", released_url).json()["devices"]
    [twin] = [twin for twin in twins if (twin["product"], twin["device"]) == ("radio", "d1")]
    assert twin["availability"] == pytest.approx(1 - twin["downtime_hours"] / twin["service_hours"], abs=0.03)


def test_its_past_is_known_by_device_and_can_be_excluded_and_taken_back(release, released_url):
    options = ("--db", released_url)
    before = failcast("export", *options).out
    with Database(released_url) as db, db.read() as connection:
        days = read_device_days(connection, "radio", date(2024, 1, 1), date(2026, 1, 1))
        counts = read_counts(connection, Period.MONTH, date(2026, 1, 1), products=["radio"])
        deleted = connection.scalar(text("SELECT coalesce(sum(failures), 0) FROM failure_days WHERE device_id = 0"))
    rows = days.rows()
    assert bool(deleted) == (release.name == "82d9f60")  # it alone forgot the device of a failure that it pruned
    assert deleted == counts[-1].daily.total() - rows.failures.sum()
    for series in counts[:-1]:
        served = rows.day[rows.in_service & (rows.version == days.versions.index(series.version))]
        assert Counter(days.first_day + timedelta(day) for day in served.tolist()) == series.device_days
    made = failcast("exclude", "--product", "radio", "--reason", "all", "--json", *options).json()
    assert "radio" not in failcast("export", *options).out
    failcast("exclude", "--undo", made["id"], *options)
    assert failcast("export", *options).out == before


def test_its_backup_restores_whole_and_stays_as_it_is(release, released_url, db_url, tmp_path):
    backup = tmp_path / "backup.db"
    stored.load(release, f"sqlite:///{backup}")
    before = backup.read_bytes()
    failcast("db", "restore", backup, "--db", db_url)
    Contents(release, released_url).assert_whole_in(db_url)
    assert backup.read_bytes() == before


def test_counting_goes_on_where_it_stopped(release, released_url, mosquitto, start):
    options = ("--db", released_url, "--config", stored.SETTINGS)
    worker = start("ingest", "--client-id", stored.CLIENT_ID, "--broker", mosquitto.url, *options)
    before = set(recorded_figures(release)["export"])
    for file in ("totals.csv", "log.csv"):
        failcast("import", stored.INPUTS / file, *options)
    worker.wait_for_log("ready")
    harmless = [
        ("failcast/radio/d1/failure", {"id": "pruned", "time": "2025-01-15T10:00:00Z", "version": "1.0"}),
        ("failcast/radio/d2/failure", {"id": "m3", "time": "2025-03-05T10:00:00Z", "version": "1.0"}),
        ("failcast/radio/d2/failure", {"time": "2025-06-02T10:00:00Z", "version": "1.0", "kind": "no id"}),
        ("failcast/radio/d9/counts", {"month": "2025-04", "failures": 3, "version": "1.0"}),  # 4 is stored
    ]
    remembered = [
        ("acme/p1/crashes", {"crashes": 9, "ts": "2025-07-01T10:00:00Z"}),  # it stood at 6, on version 7.1
        ("acme/p2/uptime", {"value": 30, "time": "2025-08-01T10:00:00Z"}),  # a fall from 5,000
    ]
    stored.send(mosquitto, released_url, harmless + remembered)
    after = set(failcast("export", *options).out.splitlines())
    assert before - after == set()
    assert after - before == {"pump,7.1,2025-07,3,1", "pump,7.1,2025-08,1,1"} | IN_THE_INBOX[release.name]
