"""The page, the terminal, the report and Grafana give the same answers, in the same words and the same order."""

import re
from datetime import date, timedelta

import psycopg
import pytest
from msgspec import json
from msgspec.structs import asdict, replace
from psycopg.rows import dict_row
from sqlalchemy import update

from dashboards.grafana.content import dashboards
from estimator.results.rollout import Gate
from failcast.cli.terminal import status
from failcast.cli.terminal.gate import show_gate
from storage.db.database import Database
from storage.domain.conditions import Condition
from storage.domain.verdicts import Verdict, verdict_of
from storage.results.mutes import add_mute
from storage.results.rollouts import replace_rollouts
from storage.schema.tables.rollouts import rollouts
from storage.schema.tables.runs import runs
from tests.dashboards.first_screen import FOLDED, IN_VIEW, RELEASES, store_fleet
from tests.dashboards.page.responses import client, words
from tests.support.forecasts import NOW, fire, set_series
from tests.support.grafana import Viewer


class Screens:
    def __init__(self, db, reader, capsys):
        self.db, self.reader, self.capsys = db, reader, capsys

    def page(self, path="/"):
        return client(self.db, lambda: NOW).get(path)

    def terminal(self, every=False):
        status.show_status(self.db, NOW, every)
        return self.capsys.readouterr().out

    def grafana(self, **choices):
        return Viewer(self.reader, dashboards()[0], **choices)

    def releases(self):
        """The rows in view on each screen."""
        page = re.findall(r'<th class="text name"><a [^>]*>([^<]*)', self.page().text.partition('id="folded"')[0])
        terminal = re.findall(r"^(radio(?: \d\.\d)?)(?: \(all\))?  ", self.terminal(), re.MULTILINE)
        return page, terminal, [row["Release"] for row in self.grafana().panel("Releases")][:-1]


@pytest.fixture
def screens(postgresql, capsys):
    url = postgresql.new_database()
    with Database(url) as db, psycopg.connect(url, row_factory=dict_row, autocommit=True) as reader:
        store_fleet(db)
        with db.write() as connection:  # the views go by the database's own clock
            connection.execute(update(runs).values(stale_after=NOW + timedelta(days=36_500)))
        yield Screens(db, reader, capsys)


def test_a_healthy_fleet_is_calm_whatever_its_old_releases_did(screens):
    page, terminal, grafana = screens.page(), screens.terminal(), screens.grafana()
    for shown in (words(page), terminal):
        assert "The fleet is healthy" in shown
        assert "Of 1,000 devices, 88 % run 2.0, 9 % run 1.0 and 3 % run 3 other versions." in shown
        assert "3 older or little-used releases, on 98 devices" in shown
        assert "Rolled back on 2026-07-11" in shown
    assert not re.search('class="[^"]*(alarm|warning)', page.text.partition('id="folded"')[0])
    assert (grafana.stat("Health"), grafana.stat("Most devices run")) == ("The fleet is healthy", "radio 2.0, 88 %")
    *rows, fold = grafana.panel("Releases")
    assert [row["Stage"] for row in rows] == ["All versions", "Current", "Rolling out", "Rolled back on 2026-07-11"]
    assert (fold["Release"], fold["Devices"]) == ("3 older or little-used releases", 98)
    assert screens.releases() == (IN_VIEW,) * 3

    opened = screens.grafana(url=dict(re.findall(r"var-(\w+)=(\w+)", fold["path"])))
    assert [row["Release"] for row in opened.panel("Releases")] == IN_VIEW + FOLDED
    for shown in (
        words(page),
        words(screens.page("/?all=yes")),
        screens.terminal(every=True),
        words(screens.page("/report")),
    ):
        assert re.search(".*".join(IN_VIEW + FOLDED), shown, re.DOTALL)
    assert "radio 1.0" in words(screens.page("/?q=superseded"))


def test_alerts_and_releases_come_by_gravity_and_then_by_devices(screens):
    fire(screens.db, "radio", "2.2", "surge", devices=20)
    fire(screens.db, "radio", "1.9", "target", devices=8, detail="It is one site.\nfailcast mute --product radio")
    fire(screens.db, "radio", "1.0", "target", devices=90)
    fire(screens.db, "radio", "2.1", "regression", devices=2)
    with screens.db.write() as connection:
        add_mute(connection, "radio", "2.1", None, NOW, NOW + timedelta(days=36_500), "known")
    order = ["2.2", "1.0", "1.9", "2.1"]
    grafana = " ".join(row["What happened"] for row in screens.grafana().panel("Alerts firing"))
    for shown in (words(screens.page()), words(screens.page("/alerts")), screens.terminal(), grafana):
        assert re.findall(r"radio (\S+) breaks", shown) == order
    assert screens.grafana().stat("Health") == "radio 2.2 and 3 more need attention"
    assert screens.releases() == (["radio 2.1", "radio 2.2", "radio 1.0", "radio 1.9", "radio", "radio 2.0"],) * 3
    assert "<pre>failcast mute --product radio</pre>" in screens.page().text
    assert ("one site" in screens.terminal(), "one site" in screens.terminal(every=True)) == (False, True)


def test_a_warning_and_a_verdict_read_alike_everywhere(screens, monkeypatch):
    set_series(screens.db, "radio", {"2.0": {"trend": "worsening", "comparison": "too-early", "predecessor": "1.0"}})
    [row] = [row for row in screens.grafana().panel("Releases") if row["Release"] == "radio 2.0"]
    assert (row["Condition"], row["Verdict"]) == ("Worsening", "Undecided")
    for shown in (words(screens.page()), screens.terminal(), words(screens.page("/report"))):
        assert screens.grafana().stat("Health") in shown
        assert re.search("radio 2.0 is worth watching.*Worsening.*↗ worsening +Undecided", shown, re.DOTALL)
    monkeypatch.setattr(status, "screen_width", lambda: 80)
    assert re.search(r"^radio 2.0 +Worsening +Current +880 +3 +\d+ *$", screens.terminal(), re.MULTILINE)


def test_data_that_ended_long_ago_is_not_health(screens):
    ended = {"unknown_since": date(2026, 7, 1)}
    set_series(screens.db, "radio", dict.fromkeys(RELEASES, ended))
    assert re.search("radio 2.0 Current No fresh data unknown from 2026-07-01 880 88 % 21 – ", words(screens.page()))
    assert "radio: nothing is known from 2026-07-01 on" in screens.terminal()
    for shown in (words(screens.page()), screens.terminal(), screens.grafana().stat("Health")):
        assert "radio has no fresh data" in shown
    assert "So far in 2026-07 Unknown" in words(screens.page("/release?product=radio"))


def test_a_roll_out_under_way_is_on_every_first_screen(screens):
    gate = Gate(verdict="wait", baseline="2.0", reason="Two days are too few.", notes=["One is left out.", "And two."])
    gate = replace(gate, since=date(2026, 7, 12), through=date(2026, 7, 13), devices=23, failures=41, went_back=7)
    gate = replace(gate, ratio=1.234, low=0.0456, high=123.4)
    row = {name: value for name, value in asdict(gate).items() if name in rollouts.c}
    with screens.db.write() as connection:
        stored = {"version": "2.2", "fingerprint": "", "document": json.encode(gate).decode()}
        replace_rollouts(connection, "radio", [], [row | stored | {"ratio_low": gate.low, "ratio_high": gate.high}])
    set_series(screens.db, "radio", {"2.2": {"check_document": json.encode({"gate": gate}).decode()}})
    [row] = screens.grafana().panel("Roll-outs under way")
    assert (row["Release"], row["Verdict"], row["Devices"], row["Why"]) == ("radio 2.2", "Wait", 20, gate.reason)
    assert f"Wait radio 2.2 Rolling out {gate.reason}" in words(screens.page())
    assert f"Roll-out of radio 2.2: Wait. {gate.reason}" in screens.terminal()

    show_gate("radio", "2.2", gate)
    paths = ("/", "/rollouts", "/release?product=radio&version=2.2", "/report")
    ratio, notes = "1.2 × (range 0.046 to 123)", "One is left out. And two."
    for shown in (" ".join(screens.capsys.readouterr().out.split()), *(words(screens.page(path)) for path in paths)):
        facts = f"23 devices, with 0 device-days on it Failures 41 Ratio of the rates {ratio} Went back 7 devices"
        assert shown.index(gate.reason) < shown.index(notes) < shown.index(facts)
    release = Viewer(screens.reader, dashboards()[1], version="2.2")
    assert release.panel("Roll-out")[0]["Left out or assumed"] == notes
    assert [*release.panel("What the verdict rests on")[0].values()] == [23, 0, 41, ratio, 7, 0]


@pytest.mark.parametrize(
    ("gate", "comparison", "stage", "expected"),
    [
        ({"verdict": "stop", "settled": True}, "worse", "current", Verdict.STOPPED),
        ({"verdict": "stop"}, "worse", "rolling-out", Verdict.STOP),
        ({"verdict": "stop"}, "worse", "rolled-back", Verdict.STOPPED),
        ({"verdict": "go"}, "better", "rolling-out", Verdict.GO),
        ({"verdict": "go"}, "better", "superseded", Verdict.PASSED),
        ({"verdict": "wait", "lacks": "days"}, None, "rolling-out", Verdict.WAIT),
        ({"verdict": "wait", "settled": True}, "too-early", "current", Verdict.UNDECIDED),
        ({"verdict": "wait", "lacks": "heartbeats"}, "worse", None, Verdict.WORSE),
        (None, None, "current", None),
    ],
)
def test_only_a_roll_out_under_way_gets_an_order(gate, comparison, stage, expected):
    assert verdict_of(gate and Gate(baseline="1", reason="", **gate), comparison, stage) is expected


def test_the_released_priorities_stay():
    released = "Surge, Off target, Silent, At risk, Worsening, Regression, No fresh data, Too new, On target, No target"
    assert [Condition.named(label).priority for label in released.split(", ")] == list(range(1, 11))
