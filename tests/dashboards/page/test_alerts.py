import re
from datetime import timedelta

from storage.admin.exclusions import add_exclusion
from storage.results.mutes import add_mute
from tests.dashboards.page.monitor import estimate
from tests.dashboards.page.responses import client, follow, words
from tests.support.forecasts import NOW, fire
from tests.support.reports import failure, months_of, put, total


def listed(response):
    return re.findall(r"(\S+) breaks the (\w+)", words(response))


def test_of_95_alerts_the_gravest_come_first_and_they_can_be_filtered(sqlite, clock):
    fire(sqlite, "gateway", "9", "regression", devices=3)
    for number in range(93):
        fire(sqlite, "radio", f"1.{number}", "target", devices=number)
    fire(sqlite, "Шлюз", "2", "surge")
    with sqlite.write() as connection:
        add_mute(connection, "radio", "1.92", None, NOW, NOW + timedelta(days=1), "known")
    visitor = client(sqlite, clock)
    first = visitor.get("/alerts")
    assert listed(first)[:4] == [("9", "regression"), ("2", "surge"), ("1.91", "target"), ("1.90", "target")]
    assert listed(follow(visitor, first, "surge 1")) == listed(visitor.get("/alerts?q=шлюз+")) == [("2", "surge")]
    assert listed(follow(visitor, first, "muted 1")) == [("1.92", "target")]
    assert listed(visitor.get("/alerts?product=gateway")) == [("9", "regression")]
    assert "51–92 of 92" in words(follow(visitor, visitor.get("/alerts?rule=target&state=firing"), "Next"))
    assert "No alert matches" in words(visitor.get("/alerts?state=resolved"))
    assert "must be one of" in words(visitor.get("/alerts?rule=surg"), 400)


def test_a_target_alert_links_to_just_the_failures_that_it_counts(sqlite, clock):
    running = [failure(NOW - timedelta(hours=6 * n)) for n in range(49)]
    put(sqlite, *months_of([20, 22, 19], "2026-04"), *running, failure(NOW, device="bench"), received=NOW)
    with sqlite.write() as connection:
        add_exclusion(connection, "radio", "a test bench", NOW, sqlite.timezone, device="bench")
    estimate(sqlite, clock, max_failures=30)
    visitor = client(sqlite, clock)
    evidence = words(follow(visitor, visitor.get("/alerts?rule=target"), "See the failures"))
    assert ("49 so far" in evidence, "49 failures, the latest first" in evidence) == (True, True)

    put(sqlite, total("2026-07", 6, device="counter"), received=NOW)
    estimate(sqlite, clock, max_failures=30)
    evidence = words(follow(visitor, visitor.get("/alerts?rule=target"), "See the failures"))
    assert re.search("55 so far.* 49 failures, the latest first.* also counts 6 failures", evidence)
