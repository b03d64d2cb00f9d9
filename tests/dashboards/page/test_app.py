import gzip
import re

import pytest
from plotly.offline import get_plotlyjs

from dashboards.page.app import create_app
from dashboards.page.settings import PageSettings
from failcast.runtime.service import now
from storage.results.outbox import OutboxEntry, enqueue, record_failure, waiting_notifications
from storage.results.series import list_series
from tests.dashboards.page.responses import client, metrics, words
from tests.support.commands import failcast
from tests.support.forecasts import FALLING, NOW, RISING, fire, release, set_columns, store_forecasts

PAGES = ("/", "/alerts", "/devices", "/release?product=radio&version=2.1", "/report")
TWO = [release("radio", "2.0", FALLING), release("radio", "2.1", RISING)]


def test_the_overview_names_the_release_in_trouble_first(db, clock):
    store_forecasts(db, TWO, target=30)
    fire(db, "radio", "2.1")
    shown = words(client(db, clock).get("/"))
    assert "radio 2.1 needs attention radio 2.1 breaks the target rule." in shown
    assert re.search("Releases .* radio 2.1 Off target 55 3 .* radio 2.0 On target 6 3 ", shown)


def test_the_headline_gives_the_gravest_alert_of_each_release(sqlite, clock):
    store_forecasts(sqlite, [*TWO, release("radio", None, RISING)], target=30)
    for version, rule in (
        (None, "target"),
        ("2.1", "target"),
        ("2.1", "surge"),
        ("2.1", "regression"),
        ("2.0", "target"),
    ):
        fire(sqlite, "radio", version, rule)
    shown = words(client(sqlite, clock).get("/"))
    assert re.findall(r"(\S+) breaks the (\w+)", shown) == [("2.1", "regression"), ("2.0", "target")]
    assert "All 5 firing alerts" in shown


def test_an_empty_database_says_what_to_do_next(db, clock):
    visitor = client(db, clock)
    assert "failcast estimate --once" in words(visitor.get("/"))
    assert words(visitor.get("/devices")).endswith("Devices No device has reported yet.")
    assert "The estimator has not run" in words(visitor.get("/alerts"))
    assert "No alert has fired" in words(visitor.get("/alerts"))
    assert "no forecast" in words(visitor.get("/report"), 404)
    assert visitor.get("/healthz").json == {"status": "ok", "estimator": "never-ran"}
    store_forecasts(db, [])
    assert "failcast import FILE" in words(visitor.get("/"))


@pytest.mark.parametrize(("scheduled", "days"), [(True, 1), (False, 10)])
def test_old_forecasts_never_look_like_good_news(sqlite, clock, scheduled, days):
    store_forecasts(sqlite, TWO[:1], target=30, scheduled=scheduled)
    visitor = client(sqlite, clock)
    assert "On target" in words(visitor.get("/"))
    assert metrics(visitor)["failcast_forecasts_stale",] == 0
    clock.advance(days=days)
    for path in ("/", "/release?product=radio&version=2.0", "/report"):
        shown = words(visitor.get(path))
        assert "so these figures are old" in shown
        assert "No fresh data" in shown
        assert "On target" not in shown
    assert metrics(visitor)["failcast_forecasts_stale",] == 1
    assert visitor.get("/healthz").json["estimator"] == "overdue"


def test_a_silent_fleet_takes_the_good_news_from_its_releases(sqlite, clock):
    store_forecasts(sqlite, [release("radio", "2.0", FALLING), release("radio", None, FALLING)], target=30)
    fire(sqlite, "radio", None, "silence")
    shown = words(client(sqlite, clock).get("/release?product=radio&version=2.0"))
    assert "radio 2.0 No fresh data" in shown
    assert "radio breaks the silence rule" in shown


def test_an_alert_for_a_release_with_no_forecast_yet_makes_the_headline(sqlite, clock):
    store_forecasts(sqlite, TWO[:1], target=30)
    fire(sqlite, "radio", "3.0", "surge")
    assert "radio 3.0 needs attention" in words(client(sqlite, clock).get("/"))


def test_a_failing_channel_is_shown(sqlite, clock):
    with sqlite.write() as connection:
        enqueue(connection, "mail", [OutboxEntry(event="e", alert_id=None, kind="summary", title="", body="")], NOW)
        record_failure(connection, waiting_notifications(connection, "mail", NOW)[0], "refused", NOW)
    visitor = client(sqlite, clock)
    assert "1 notification could not be sent to mail: refused" in words(visitor.get("/"))
    assert metrics(visitor)["failcast_notifications_failing",] == 1


def test_api_status_is_what_the_command_prints(db, db_url):
    store_forecasts(db, TWO, target=30)
    fire(db, "radio", "2.1")
    response = client(db, now).get("/api/status")
    assert response.json["series"][0]["counts"] == FALLING
    assert response.text == failcast("status", "--json", "--db", db_url).out


def test_metrics_have_the_same_labels_whatever_the_fleet(db, clock):
    visitor = client(db, clock)
    store_forecasts(db, [])
    before = metrics(visitor)
    store_forecasts(db, [release(f"product {n}", f"{n}", FALLING) for n in range(30)], target=30)
    fire(db, "product 1", "1", "surge")
    after = metrics(visitor)
    assert after.keys() == before.keys()
    assert after["failcast_series", "on_target"] == 29
    assert after["failcast_series", "surge"] == after["failcast_alerts_firing", "surge"] == 1
    assert after["failcast_last_refit_timestamp_seconds",] == NOW.timestamp()


def test_odd_addresses_get_a_page_and_no_server_error(db, clock):
    store_forecasts(db, TWO)
    visitor = client(db, clock)
    for query in ("", "product=nothing", "product=%00", "product=radio&version=%00", "product=%ff%ed%a0%80"):
        assert "no forecast for" in words(visitor.get(f"/release?{query}"), 404)
    for page in ("0", "-4", "x", "1e9", "9" * 5000):
        assert "radio 2.0" in words(visitor.get(f"/?page={page}"))
    assert "No release, condition or stage matches" in words(visitor.get("/?q=%00%25"))
    assert 'href="../../static/style.css?v=' in visitor.get("/a/b/c").text
    assert visitor.get("/api/nothing").json["error"]


def test_every_link_is_relative_so_that_a_proxy_may_choose_the_path(sqlite, clock):
    store_forecasts(sqlite, TWO, target=30)
    fire(sqlite, "radio", "2.1")
    markup = "".join(client(sqlite, clock).get(path).text for path in PAGES)
    links = re.findall(r' (?:href|src|action)="([^"]*)"', markup)
    assert "./release?product=radio&amp;version=2.1" in links
    assert [link for link in links if link.startswith(("/", "http"))] == []


def test_a_target_that_is_already_missed_is_no_longer_called_a_risk(sqlite, clock):
    store_forecasts(sqlite, TWO[:1])
    with sqlite.write() as connection:
        missed = {"running_failures": 31, "target": "at most 30 a month", "target_failures": 30, "risk": 1.0}
        set_columns(connection, list_series(connection)[0].id, **missed)
    visitor = client(sqlite, clock)
    assert "≤ 30 missed" in words(visitor.get("/"))
    assert "It has already missed its target of at most 30 a month." in words(visitor.get("/report"))


def test_nothing_can_be_written(sqlite, clock):
    app = create_app(sqlite, PageSettings(), clock)
    assert {method for rule in app.url_map.iter_rules() for method in rule.methods} == {"GET", "HEAD", "OPTIONS"}
    assert app.test_client().post("/").status_code == 405


def test_a_broken_database_gives_503_without_its_address(sqlite, clock, caplog):
    with sqlite.write() as connection:
        connection.exec_driver_sql("ALTER TABLE runs RENAME TO lost")
    for path in ("/", "/healthz", "/metrics", "/api/status"):
        assert "page.db" not in words(client(sqlite, clock).get(path), 503)
    assert "no such table: runs" in caplog.text


def test_a_password_guards_all_but_the_health_check(sqlite, clock):
    store_forecasts(sqlite, TWO)
    password = "pä:ss= word"
    visitor = client(sqlite, clock, password=password)
    bearer = {"Authorization": f"Bearer {password}".encode().decode("latin-1")}
    for path in (*PAGES, "/api/status", "/metrics"):
        refused = visitor.get(path)
        assert "radio" not in words(refused, 401)
        assert refused.www_authenticate.type == "basic"
        assert visitor.get(path, auth=("anyone", password)).status_code == 200
        assert visitor.get(path, headers=bearer).status_code == 200
    for header in ("Bearer", "Bearer wrong", "Bearer \xff", "Basic", "Basic !!!", "Basic Og==", "Digest x=1"):
        assert visitor.get("/", headers={"Authorization": header}).status_code == 401
    assert visitor.get("/healthz").status_code == 200


@pytest.mark.parametrize(
    ("host", "settings", "status"),
    [
        ("localhost:8080", {}, 200),
        ("127.0.0.1:9000", {}, 200),
        ("[::1]:8080", {}, 200),
        ("other.example", {}, 403),
        ("127.0.0.1.other.example", {}, 403),
        ("Monitor.example", {"url": "https://monitor.example/failcast"}, 200),
        ("other.example", {"allow_anonymous": True}, 200),
    ],
)
def test_without_a_password_only_our_own_names_are_answered(sqlite, clock, host, settings, status):
    assert client(sqlite, clock, **settings).get("/api/status", headers={"Host": host}).status_code == status


def test_the_charting_library_comes_from_its_package_compressed_and_is_kept(sqlite, clock):
    visitor = client(sqlite, clock)
    overview = visitor.get("/")
    assert "unsafe" not in overview.headers["Content-Security-Policy"]
    address = re.search(r'data-address="\.([^"]+)"', overview.text)[1]
    plain, packed = (visitor.get(address, headers={"Accept-Encoding": way}) for way in ("gzip;q=0", "br, gzip"))
    assert plain.text == gzip.decompress(packed.data).decode() == get_plotlyjs()
    assert packed.content_length < plain.content_length / 3
    assert packed.cache_control.immutable
    assert visitor.get(address, headers={"If-None-Match": packed.headers["ETag"]}).status_code == 304
    assert visitor.get("/static/plotly.min.js?v=older").cache_control.no_cache
    assert visitor.get("/static/assets.py").status_code == 404
