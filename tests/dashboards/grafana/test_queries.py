"""Every query of every dashboard and rule, on PostgreSQL, as the read-only role, after a real refit."""

import re
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest

from dashboards.grafana.content import dashboards
from dashboards.grafana.push import push
from dashboards.grafana.settings import GrafanaSettings
from dashboards.summaries.status import status_document
from storage.db.database import Database
from storage.domain.alerts import RULES
from storage.results.mutes import add_mute
from tests.support.forecasts import FALLING, fire
from tests.support.grafana import TOKEN, Grafana, Viewer
from tests.support.monitored import AWKWARD, MACRO, NOW, fill, month

FLEET, RELEASE, HISTORY, DEVICES, HEALTH = dashboards()
PER_SERIES = [RELEASE, HISTORY, DEVICES]
NUMBER = (int, float, Decimal)
RELEASE_CHOICE = {"product": "radio", "version": AWKWARD}

each_dashboard = pytest.mark.parametrize("board", dashboards(), ids=lambda board: board["uid"])


@pytest.fixture(scope="module")
def pushed(db):
    fill(db)
    fire(db, "radio", AWKWARD, "regression")
    with Grafana() as grafana:
        push(db, GrafanaSettings(url=grafana.url, token=TOKEN))
    return grafana


@pytest.fixture(scope="module")
def reader(pushed):
    with pushed.connect() as connection:
        yield connection


@pytest.fixture(scope="module")
def status(pushed, db):
    return {series.name: series for series in status_document(db).series}


def run_everything(viewer):
    """Each panel's and annotation's rows, by title."""
    board = viewer.dashboard
    return {
        (panel["title"], panel["type"]): viewer.panel(panel["title"], panel["type"]) for panel in board["panels"]
    } | {(one["name"], "annotation"): viewer.annotation(one["name"]) for one in board["annotations"]["list"]}


def evaluate(pushed, connection):
    """The labels of each rule's firing instances, with their values."""
    firing = {}
    for rule in pushed.groups["failcast"]["rules"]:
        query, threshold = (part["model"] for part in rule["data"])
        [above] = threshold["conditions"][0]["evaluator"]["params"]
        firing[rule["labels"]["rule"]] = instances = []
        for row in connection.execute(query["rawSql"]):
            labels = {name: value for name, value in row.items() if isinstance(value, str)}
            [value] = [value for name, value in row.items() if name not in labels]
            assert type(value) in NUMBER
            assert set(re.findall(r"\$labels\.(\w+)", str(rule["annotations"]))) <= set(labels)
            if value > above:
                instances.append((labels.get("release"), value))
    return firing


@each_dashboard
def test_every_panel_has_data_in_the_shape_that_it_draws(reader, board):
    results = {}
    for choices in [RELEASE_CHOICE, {"product": "gate"}, {"product": "meter"}] if board in PER_SERIES else [{}]:
        found = run_everything(Viewer(reader, board, **choices))
        results = {key: results.get(key) or rows for key, rows in found.items()}
    elsewhere = {"Roll-outs under way", "Most devices run"}  # in test_first_screen.py
    assert {title for (title, _), rows in results.items() if not rows} <= elsewhere
    for panel in (panel for panel in board["panels"] if panel["title"] not in elsewhere):
        rows = results[panel["title"], panel["type"]]
        names = set(rows[0]) | {row.get("metric") for row in rows}
        overrides = panel["fieldConfig"]["overrides"]
        assert {override["matcher"]["options"] for override in overrides} <= names | {".*"}, panel["title"]
        assert set(re.findall(r"__data\.fields\.(\w+)", str(overrides))) <= names
        if panel["type"] == "stat":
            assert [len(row) for row in rows] == [1]
        if panel["type"] == "timeseries":
            keys = [(row["time"], row.get("metric")) for row in rows]
            assert all(isinstance(time, date) for time, _ in keys)
            assert [time for time, _ in keys] == sorted(time for time, _ in keys)
            assert len(set(keys)) == len(keys)
            assert "metric" not in rows[0] or len(rows[0]) == 3
            for name in rows[0].keys() - {"time", "metric"}:
                kinds = {type(row[name]) in NUMBER for row in rows if row[name] is not None}
                assert kinds == {True} or (name == "Its predecessor" and not kinds), name


@pytest.mark.parametrize("board", PER_SERIES, ids=["release", "history", "devices"])
def test_every_series_can_be_chosen_whatever_its_name_or_status(reader, status, board):
    seen = set()
    for product in Viewer(reader, board).options["product"]:
        for version in Viewer(reader, board, product=product).options["version"]:
            run_everything(Viewer(reader, board, product=product, version=version))
            seen.add(f"{product} {version}".removesuffix(" All versions"))
    assert seen == set(status)
    assert {f"radio {AWKWARD}", MACRO} < seen
    assert {series.status for series in status.values()} == {"ok", "too-short", "retired"}


@each_dashboard
@pytest.mark.parametrize("text", ["", "o'clock \\", "-1", "9" * 30])
def test_nonsense_in_the_address_stays_text(reader, board, text):
    results = run_everything(Viewer(reader, board, url=dict.fromkeys(["product", "version", "page", "search"], text)))
    for title in ("Releases", "Fit checks", "Devices, page $page"):
        assert results.get((title, "table"), []) == []


def test_an_empty_database_shows_no_error_and_no_good_news(postgresql, grafana, settings):
    with Database(postgresql.new_database(migrated=True)) as empty:
        push(empty, settings)
    with grafana.connect() as connection:
        for board in dashboards():
            run_everything(Viewer(connection, board))
        assert Viewer(connection, FLEET).stat("Estimator") == "never-run"
        assert Viewer(connection, FLEET).stat("Health") is None
        assert Viewer(connection, DEVICES).stat("Down") is None
        assert evaluate(grafana, connection) == {rule: [] for rule in RULES} | {"estimator": [(None, 1)]}


def test_the_fleet_leads_with_the_gravest_release_and_links_to_it(reader):
    fleet = Viewer(reader, FLEET, product=["radio"])
    assert fleet.stat("Health") == f"radio {AWKWARD} needs attention"
    assert [row["Rule"] for row in fleet.panel("Alerts firing")] == ["regression", "target"]
    assert Viewer(reader, FLEET, product=[MACRO]).stat("Health") == f"{MACRO} has no fresh data"
    ranking = fleet.panel("Releases")
    assert [row["Release"] for row in ranking] == [f"radio {AWKWARD}", "radio", "1 older or little-used release"]
    opened = Viewer(reader, RELEASE, url=dict(re.findall(r"var-(\w+)=(\d+)", ranking[0]["path"])))
    assert opened.options["version"][AWKWARD] == opened.values["version"]
    assert opened.stat("Condition") == "Stop roll-out"


def test_the_chart_has_the_counts_the_target_and_a_band_in_the_future(reader, status):
    series, rows = status[f"radio {AWKWARD}"], Viewer(reader, HISTORY, **RELEASE_CHOICE).panel("Failures and forecast")
    rows = [row for row in rows if row["time"] >= month(-6).date()]

    def line(name):
        return [row[name] for row in rows if row[name] is not None]

    assert [row["time"] for row in rows] == [month(ahead).date() for ahead in range(-6, 6)]
    assert line("Failures") == [11, 14, 22, 31, 38, 55]
    assert [row["So far"] for row in rows[5:8]] == [None, 1, None]
    assert [row["Forecast"] for row in rows[6:]] == pytest.approx([step.mean for step in series.nowcast])
    assert line("Low") == [step.quantiles["0.05"] for step in series.nowcast]
    assert line("High") == [step.quantiles["0.95"] for step in series.nowcast]
    assert set(line("Target")) == {30}
    assert line("Its predecessor") == FALLING[-6:]


def test_a_curve_that_runs_away_leaves_the_chart(reader, status):
    rows = Viewer(reader, HISTORY, product="gate").panel("Failure intensity by model")
    drawn, static = [row["failures"] for row in rows if row["metric"] == "static"], status["gate"].models["static"]
    assert drawn[: len(static.fitted)] == pytest.approx(static.fitted)
    assert max(drawn) <= 2 * 40 < static.forecast[-1]


def test_the_running_month_ends_where_its_headline_says(reader, status):
    viewer, series = Viewer(reader, RELEASE, **RELEASE_CHOICE), status[f"radio {AWKWARD}"]
    days, month_end = viewer.panel("This month, day by day"), series.nowcast[0]
    assert [days[0]["time"], days[-1]["time"]] == [month(0).date(), month(1).date() - timedelta(days=1)]
    assert max(day["So far"] or 0 for day in days) == viewer.stat("So far") == 1
    assert viewer.stat("Forecast for this month") == f"{month_end.mean:.0f} ({days[-1]['Low']} to {days[-1]['High']})"
    assert days[-1]["Target"] == int(viewer.stat("Target")) == 30
    assert viewer.stat("Risk") == series.target.chance


def test_the_roll_out_is_the_gates(reader, status):
    viewer, gate = Viewer(reader, RELEASE, **RELEASE_CHOICE), status[f"radio {AWKWARD}"].gate
    [row] = viewer.panel("Roll-out")
    assert (row["Verdict"], row["Baseline"], row["Why"]) == (
        {"go": "Passed", "stop": "Stop"}[gate.verdict],
        "1.0",
        f"Settled on those days, and not updated since. {gate.reason}",
    )
    assert {row["metric"] for row in viewer.panel("Devices on each version")} == {"1.0", AWKWARD}


def test_a_finding_and_an_exclusion_show_for_their_own_product(reader):
    [row] = Viewer(reader, RELEASE, product="gate").panel("Where the extra failures come from")
    assert (row["Cause"], row["Share"], row["Rate"]) == ("kind watchdog", 0.9, 10)
    [mark] = Viewer(reader, RELEASE, product="meter").annotation("Exclusions")
    assert mark["text"].startswith("Left out: device bench. &lt;b>")
    assert Viewer(reader, RELEASE, product="gate").annotation("Exclusions") == []


@each_dashboard
@pytest.mark.parametrize("window", [1140, 1440])
def test_no_table_pushes_a_column_out_of_view_or_cuts_its_heading(reader, board, window):
    viewer = Viewer(reader, board)
    for panel in (panel for panel in board["panels"] if panel["type"] == "table"):
        config = panel["fieldConfig"]
        styles = {
            override["matcher"]["options"]: {one["id"]: one["value"] for one in override["properties"]}
            for override in config["overrides"]
        }
        names = [column.name for column in reader.execute(viewer.expand(panel["targets"][0]["rawSql"])).description]
        shown = {name: styles.get(name, {}) for name in names if "custom.hidden" not in styles.get(name, {})}
        fixed = [style["custom.width"] for style in shown.values() if "custom.width" in style]
        room = (window - 24) * panel["gridPos"]["w"] / 24 - 26
        share = (room - sum(fixed)) / (len(shown) - len(fixed))
        for name, style in shown.items():
            assert share >= style.get("custom.minWidth", config["defaults"]["custom"]["minWidth"]), panel["title"]
            assert style.get("custom.width", share) >= 7.5 * len(name) + 14, (panel["title"], name)


def test_a_model_that_the_settings_add_gets_a_curve_and_checks(reader, status):
    viewer, fits = Viewer(reader, HISTORY, product="radio", version="1.0"), status["radio 1.0"].models
    curve = [row["failures"] for row in viewer.panel("Failure intensity by model") if row["metric"] == "goel-okumoto"]
    assert curve == pytest.approx(fits["goel-okumoto"].fitted + fits["goel-okumoto"].forecast)
    checks = {row["Model"]: (row["χ²"], row["RMSD"]) for row in viewer.panel("Fit checks")}
    assert checks == {name: (fit.chi2, fit.rmsd) for name, fit in fits.items()}


def test_kinds_and_annotations_are_those_of_the_chosen_release(reader):
    viewer = Viewer(reader, RELEASE, **RELEASE_CHOICE)
    assert {row["Kind"]: row["In all"] for row in viewer.panel("Failure kinds")} == {"watchdog": 171, "Not named": 1}
    assert [row["time"] for row in viewer.annotation("Releases")] == [month(-6).date(), month(-12).date()]
    assert Viewer(reader, RELEASE, span=(2001, 2002), **RELEASE_CHOICE).annotation("Alerts") == []


def test_markup_in_a_name_stays_text_in_an_annotation(reader):
    [row] = Viewer(reader, RELEASE, product=MACRO).annotation("Releases")
    assert "&lt;b>" in row["text"]


def test_pages_hold_every_device_once_and_filters_narrow_them(reader):
    def listed(**choices):
        return [
            row["Device"] for row in Viewer(reader, DEVICES, product="radio", **choices).panel("Devices, page $page")
        ]

    assert list(Viewer(reader, DEVICES, product="radio").options["page"]) == ["1", "2"]
    first, second = listed(), listed(page="2")
    assert (first[0], len(first)) == ("lemon", 100)
    assert sorted(first + second) == sorted(["lemon", "lost", *(f"d{number}" for number in range(120))])
    assert listed(search="LEM") == listed(state="down") == ["lemon"]
    assert listed(state="silent") == listed(version="1.0") == ["lost"]
    assert listed(search="%") == []


def test_the_rules_fire_for_what_failcast_fires_for(pushed, reader, status):
    firing = evaluate(pushed, reader)
    assert firing["target"] == [(f"radio {AWKWARD}", pytest.approx(100 * status[f"radio {AWKWARD}"].target.chance))]
    assert [name for name, _ in firing["silence"]] == ["meter"]
    assert [name for name, _ in firing["surge"]] == ["gate"]
    assert [name for name, _ in firing["regression"]] == [f"radio {AWKWARD}"]
    assert firing["estimator"] == []


def test_a_muted_alert_stays_in_view_and_is_not_forwarded(postgresql, grafana, settings):
    with Database(postgresql.new_database(migrated=True)) as db:
        push(db, settings)
        for rule in ("surge", "silence"):
            fire(db, "gate", None, rule)
        with db.write() as connection:
            add_mute(connection, "gate", None, "surge", NOW, NOW + timedelta(days=2), "a fix is on its way")
    with grafana.connect() as connection:
        assert [rule for rule, firing in evaluate(grafana, connection).items() if firing] == ["silence", "estimator"]
        rows = Viewer(connection, FLEET).panel("Alerts firing", "table")
    assert {row["Rule"]: "Muted until" in row["What happened"] for row in rows} == {"surge": True, "silence": False}


def test_the_health_dashboard_counts_what_came_in(reader):
    health = Viewer(reader, HEALTH)
    assert [(row["Reason"], row["Ever"]) for row in health.panel("Rejections by reason")] == [("not-json", 2)]
    assert abs(datetime.fromtimestamp(health.stat("Last refit") / 1000, UTC) - NOW) < timedelta(seconds=1)
    assert health.stat("Estimator") == "running"
    assert [row["Rejected"] for row in health.panel("Rejected messages") if row["Rejected"]] == [2]
    assert [row["time"] for row in health.panel("Reports received") if row["Reports"]] == [
        NOW.replace(minute=0, second=0, microsecond=0, tzinfo=None)
    ]
