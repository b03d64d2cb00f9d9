import random
from datetime import UTC, date, timedelta
from itertools import groupby, pairwise

import numpy as np
import pytest
from sqlalchemy import select

from storage.domain.attributes import MOST_ATTRIBUTES, MOST_DEVICE_VALUES, Description
from storage.read.attributes import (
    dropped_attributes,
    has_attribute,
    list_attributes,
    read_attribute_history,
    read_device_attributes,
)
from storage.schema.tables.rollups import devices
from storage.write import attributes
from storage.write.attributes import forget_attributes, save_attributes
from tests.support.reports import at, heartbeat, put


def said(time, device="d1", **values):
    return Description(product="radio", device=device, time=at(time), attributes=values)


def save(db, *batches):
    with db.write() as connection:
        for batch in batches:
            save_attributes(connection, batch, UTC)


def history(db, device="d1"):
    with db.read() as connection:
        return [tuple(span) for span in read_device_attributes(connection, "radio", device)]


def drops(db):
    with db.read() as connection:
        return {drop.code: (drop.reports, drop.attribute) for drop in dropped_attributes(connection)}


def test_an_attribute_holds_until_another_value_is_reported(db):
    save(db, [said("2026-03-01", site="north", board="A"), said("2026-03-05T08:00", site="north")])
    save(db, [said("2026-03-05T12:00", site="south")], [said("2026-03-05T10:00", site="north")])
    assert history(db) == [
        ("board", "A", date(2026, 3, 1), None),
        ("site", "north", date(2026, 3, 1), date(2026, 3, 5)),
        ("site", "south", date(2026, 3, 5), None),
    ]


def test_the_history_is_the_same_in_any_order_of_arrival(db):
    rng = random.Random(1)
    for case in range(25):
        # With at most one report a day the truth is plain. With several, the orders must still agree.
        is_daily = case % 2
        hours = sorted(rng.sample(range(0, 480, 24) if is_daily else range(120), 10))
        told = [(at("2026-03-01") + timedelta(hours=hour), rng.choice("aabc")) for hour in hours]
        found = []
        for order in range(3):
            device = f"d{case}-{order}"
            reports = [said(time, device, site=value) for time, value in (rng.sample(told, 10) if order else told)]
            save(db, *([report] for report in reports))
            found.append(history(db, device))
        assert found[0] == found[1] == found[2]
        assert found[0][-1][1] == told[-1][1]
        assert all(earlier[3] == later[2] for earlier, later in pairwise(found[0]))
        if is_daily:
            changes = [(value, next(run)[0].date()) for value, run in groupby(told, key=lambda one: one[1])]
            assert [span[1:3] for span in found[0]] == changes


@pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
def test_a_repeat_reads_and_writes_one_table(db):
    save(db, [said("2026-03-01", site="north"), said("2026-03-02", site="south"), said("2026-03-03", site="south")])
    statements = []
    with db.write() as connection:
        connection.connection.dbapi_connection.set_trace_callback(statements.append)
        save_attributes(connection, [said("2026-03-04", site="south")], UTC)
        assert len(statements) == 2
        assert all("attribute_sightings" in statement for statement in statements)


def test_what_is_past_a_limit_is_dropped_with_its_reason_and_the_rest_is_kept(db, monkeypatch, caplog):
    monkeypatch.setattr(attributes, "MOST_VALUES", 40)
    odd = {"": "x", "nul": "a\0", "half": "\ud800", "kind": "x", "n" * 65: "x", "long": "v" * 129, "site": "v" * 128}
    save(db, [said("2026-03-01", **odd)])
    save(db, [said(f"2026-03-02T10:{n:02}", rssi=str(n)) for n in range(MOST_DEVICE_VALUES + 2)])
    save(db, [said("2026-03-03", f"s{n}", serial=str(n)) for n in range(43)], [said("2026-03-04", serial="7")])
    save(db, [said("2026-03-05", **{f"a{n}": "x" for n in range(MOST_ATTRIBUTES)})])
    assert drops(db) == {
        "not-text": (3, "half"),
        "reserved-name": (1, "kind"),
        "name-too-long": (1, "n" * 64),
        "value-too-long": (1, "long"),
        "too-many-changes": (2, "rssi"),
        "too-many-values": (3, "serial"),
        "too-many-attributes": (3, "a19"),
    }
    assert caplog.text.count("dropped the attribute") == 7
    kept = {name: value for name, value, _, _ in history(db)}
    assert (len(kept), kept["site"], kept["serial"]) == (MOST_ATTRIBUTES, "v" * 128, "7")


def test_readers_give_the_value_of_the_day_and_forgetting_leaves_nothing(db):
    put(db, *(heartbeat("2026-03-01", device=name) for name in ("d1", "d2", "d3")))
    text = 'o\'clock, "%" <b>'
    save(db, [said("2026-03-02", site="north"), said("2026-03-09", site=text), said("2026-03-04", "d3", site="north")])
    save(db, [said("2026-03-04", "unheard", site="north")])
    with db.write() as connection:
        ids = np.array(connection.scalars(select(devices.c.id).order_by(devices.c.name)).all())
        site = read_attribute_history(connection, "radio")["site"]
        for day, expected in [(1, ["north", None, "north"]), (8, ["north", None, "north"]), (9, [text, None, "north"])]:
            assert [[*site.values, None][place] for place in site.on(ids, date(2026, 3, day).toordinal())] == expected
        for value, names in [("north", ["d3"]), (text, ["d1"]), ("\0", [])]:
            assert connection.scalars(select(devices.c.name).where(has_attribute("site", value))).all() == names
        assert [(one.value, one.devices) for one in list_attributes(connection)] == [("north", 2), (text, 1)]
        forget_attributes(connection, "radio", "d1")
        assert [one.value for one in list_attributes(connection)] == ["north"]
        forget_attributes(connection, "radio")
        assert list_attributes(connection) == []
