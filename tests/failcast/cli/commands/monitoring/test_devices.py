import random
from datetime import timedelta

import pytest

from estimator.jobs.suspects import find_suspects
from failcast.runtime.service import now
from storage.domain.number_formats import availability
from tests.support.commands import failcast
from tests.support.reports import at, failure, heartbeat, put, total
from tests.support.service import daily, outage


def devices(db_url, *options):
    return failcast("devices", "--json", "--db", db_url, *options).json()


def test_figures_worked_by_hand(db, db_url):
    put(db, heartbeat("2026-03-01T00:00"), heartbeat("2026-03-05T04:00"))  # 100 hours
    put(db, failure("2026-03-02T10:00", restored="2026-03-02T12:00"))
    put(db, failure("2026-03-02T11:00", restored="2026-03-02T14:00"))  # overlaps by an hour
    fleet = devices(db_url)
    expected = {"failures": 2, "downtime_hours": 4, "mtbf_hours": 48, "mttr_hours": 2, "availability": 0.96}
    for figures in (*fleet["devices"], *fleet["releases"]):
        assert {name: figures[name] for name in expected} == pytest.approx(expected)


def test_a_failure_gains_its_end_under_the_same_id(db, db_url):
    began = now() - timedelta(hours=3)
    put(db, failure(began, "i:7"))
    [twin] = devices(db_url)["devices"]
    assert (twin["state"], twin["failures"], twin["mttr_hours"]) == ("down", 1, None)
    put(db, failure(began, "i:7", restored=began + timedelta(hours=2)))
    [twin] = devices(db_url)["devices"]
    assert (twin["state"], twin["failures"], twin["downtime_hours"]) == ("up", 1, 2)


def test_an_unclosed_outage_ends_with_the_next_heartbeat_until_its_real_end_is_told(db, db_url):
    put(db, failure("2026-03-02T10:00", "i:7"))
    put(db, heartbeat("2026-03-02T13:00"), heartbeat("2026-03-09T00:00"))
    [twin] = devices(db_url)["devices"]
    assert (twin["state"], twin["downtime_hours"]) == ("silent", 3)
    put(db, failure("2026-03-02T10:00", "i:7", restored="2026-03-02T10:30"))
    assert devices(db_url)["devices"][0]["downtime_hours"] == 0.5


def test_availability_is_unknown_where_no_outage_has_a_length(db, db_url):
    put(db, total("2026-03", 4))
    [twin] = devices(db_url)["devices"]
    assert (twin["failures"], twin["availability"]) == (4, None)


def test_pages_and_filters(db, db_url):
    put(db, *(failure("2026-03-02", device=f"n_{n}", version=f"v{n % 2}") for n in range(7) for _ in range(n + 1)))
    page = devices(db_url, "--limit", 3, "--page", 2)
    assert ([twin["device"] for twin in page["devices"]], page["total"]) == (["n_3", "n_2", "n_1"], 7)
    assert [twin["device"] for twin in devices(db_url, "--version", "v1", "--name", "N_3")["devices"]] == ["n_3"]
    assert devices(db_url, "--name", "%")["devices"] == []
    assert "1 to 3 of 7 devices" in failcast("devices", "--db", db_url, "--limit", 3).out


def test_only_a_device_far_beyond_its_release_is_pointed_out(db, db_url):
    draw, start = random.Random(1), at("2026-01-01")
    rates = {("quiet", f"q{n}"): 3 for n in range(300)} | {("rough", f"r{n}"): 30 for n in range(20)}
    rates["quiet", "[red]lemon"] = 30
    reports = []
    for (version, device), rate in rates.items():
        reports += [heartbeat(start + timedelta(days), device=device, version=version) for days in (0, 100)]
        day = draw.expovariate(rate / 100)
        while day < 100:
            reports.append(failure(start + timedelta(day), device=device, version=version))
            day += draw.expovariate(rate / 100)
    put(db, *reports)
    with db.read() as connection:
        [suspect] = find_suspects(connection).values()
    assert suspect.expected == pytest.approx(3, rel=0.15)
    assert "! [red]lemon had" in failcast("devices", "--db", db_url).out


def test_the_summary_is_of_the_selected_devices(db, db_url):
    for name, customer, hours in (("a", "acme", 1), ("b", "acme", 2), ("c", "zenith", 40)):
        put(db, *daily("2026-03-01", 11, {"customer": customer}, device=name), outage("2026-03-02", hours, device=name))
    [release] = devices(db_url, "--attribute", "customer=acme")["releases"]
    assert [release[name] for name in ("devices", "failures", "downtime_hours", "mtbf_hours")] == [2, 2, 3, 238.5]


def test_any_downtime_keeps_availability_below_100(db, db_url):
    put(db, *daily("2026-03-01", 31), outage("2026-03-02", 720 * 0.00003))
    assert "99.997 %" in failcast("devices", "--db", db_url).out
    assert [availability(share) for share in (1 - 1e-9, 1)] == ["99.999 %", "100 %"]
