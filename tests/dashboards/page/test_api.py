from datetime import timedelta

import pytest

from storage.results.mutes import add_mute
from tests.dashboards.page.responses import client
from tests.support.forecasts import FALLING, NOW, RISING, fire, release, store_forecasts

FLEET = [release("meter", "1.0", FALLING), release("radio", "2.0", FALLING), release("radio", "2.1", RISING)]


def test_the_status_can_be_narrowed_and_paged(db, clock):
    store_forecasts(db, FLEET, target=30)
    fire(db, "radio", "2.1")
    visitor = client(db, clock)
    whole = visitor.get("/api/status").json
    assert "total" not in whole
    assert visitor.get("/api/status?unheard-of=1").json == whole

    def listed(query):
        answer = visitor.get(f"/api/status?{query}").json
        assert all(series in whole["series"] for series in answer["series"])
        return [series["name"] for series in answer["series"]], answer["total"], len(answer["alerts"])

    assert listed("product=radio") == (["radio 2.0", "radio 2.1"], 2, 1)
    assert listed("product=radio&version=2.0") == (["radio 2.0"], 1, 0)
    assert listed("condition=off_target,surge") == (["radio 2.1"], 1, 1)
    assert listed("condition=on_target&limit=1") == (["meter 1.0"], 2, 0)
    assert listed("offset=0&limit=2") == (["meter 1.0", "radio 2.0"], 3, 1)
    assert listed("offset=2&limit=2") == (["radio 2.1"], 3, 1)
    assert listed("offset=9") == listed("limit=0") == ([], 3, 1)
    assert listed("product=%00") == ([], 0, 0)
    clock.advance(days=9)
    assert visitor.get("/api/status?condition=on_target").json["series"] == []


@pytest.mark.parametrize("query", ["limit=-1", "limit=x", "offset=1.5", "offset=" + "9" * 5000, "condition=fine"])
def test_a_wrong_parameter_is_named(sqlite, clock, query):
    answer = client(sqlite, clock).get(f"/api/status?{query}")
    assert answer.status_code == 400
    assert query.partition("=")[0] in answer.json["error"]


def test_an_alert_is_muted_until_its_mute_ends(sqlite, clock):
    fire(sqlite, "radio", "2.1")
    with sqlite.write() as connection:
        add_mute(connection, "radio", None, None, NOW, NOW + timedelta(days=2), "fix ships")
    visitor = client(sqlite, clock)
    [alert] = visitor.get("/api/status").json["alerts"]
    assert (alert["state"], alert["muted_until"], alert["mute_reason"]) == (
        "firing",
        "2026-07-16T09:30:00Z",
        "fix ships",
    )
    clock.advance(days=2)
    [alert] = visitor.get("/api/status").json["alerts"]
    assert alert["muted_until"] is alert["mute_reason"] is None
