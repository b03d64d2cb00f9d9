"""`failcast simulate`, as far as the broker."""

import csv
import tomllib
from pathlib import Path

import pytest

from tests.support.commands import failcast
from tests.support.servers import free_port
from tests.support.subscriber import Subscriber

TINY = ("simulate", "wsn", "--days", 5, "--nodes", 16)


def rows(path):
    with Path(path).open() as file:
        return list(csv.DictReader(file))


def test_at_a_speed_reports_go_one_by_one_as_the_devices_come_back(mosquitto):
    Path("log.csv").write_text(
        "node,down,up\na/1,2020-01-01T00:00:00Z,2020-01-03T00:00:00Z\nb,2020-01-02T00:00:00Z,2020-01-02T01:00:00Z\n"
    )
    with Subscriber(mosquitto.port) as subscriber:
        done = failcast("simulate", "replay", "log.csv", "--product", "p", "--speed", 1e6, "--broker", mosquitto.url)
        assert [topic for topic, _ in subscriber.wait_for(2)] == ["failcast/p/b/failure", "failcast/p/a%2F1/failure"]
    assert done.out == "The broker confirmed 2 reports in 2 messages.\n"


def test_a_fleet_warns_when_nobody_listens_and_suggests_settings_that_parse(mosquitto):
    notes = failcast("simulate", "fleet", "--devices", 3, "--broker", mosquitto.url).err
    assert "Start `failcast ingest`" in notes
    assert tomllib.loads(notes.partition("failcast.toml:")[2])["targets"][0]["product"] == "radio"


def test_a_run_needs_no_broker_and_prints_its_summary():
    Path("leak.toml").write_text("days = 3\n[network]\nnodes = 16\n[accident]\nday = 1\nhours = 2\n")
    done = failcast("simulate", "wsn", "leak.toml", "--product", "[b]$x$", "--map", "map.svg")
    for text in ("[b]$x$: 16 nodes and 1 gateway", "Delivery ratio", "Coverage", "Emergency", "was detected after"):
        assert text in done.out
    assert "nothing was published" in done.err
    assert all(text in Path("map.svg").read_text() for text in ("[b]$x$", "Chemical plant", "Plume", "Hours down"))


def test_replay_reads_the_outages_and_the_truth_that_a_run_writes(mosquitto):
    summary = failcast(*TINY, "--json", "--product", "=p", "--truth", "truth.csv", "--outages", "log.csv").json()
    outages = sorted((row["node"], row["down"], row["up"]) for row in rows("log.csv"))
    assert len(outages) == summary["failures"] > 0
    assert {row["product"] for row in rows("truth.csv")} == {"'=p"}
    for name, product in (("log.csv", "log"), ("truth.csv", "=p")):
        with Subscriber(mosquitto.port, f"failcast/{product}/#") as subscriber:
            failcast("simulate", "replay", name, "--broker", mosquitto.url)
            heard = subscriber.wait_for(len(outages))
        assert sorted((topic.split("/")[2], r["time"], r.get("restored", "")) for topic, r in heard) == outages


def test_nodes_can_stand_where_those_of_the_intel_lab_did(shared):
    positions = shared / "data/wsn/intel_lab_positions.csv"
    summary = failcast("simulate", "wsn", "--days", 2, "--positions", positions, "--json").json()
    assert (summary["nodes"], summary["out_of_reach"]) == (54, 0)
    assert summary["free_observation"]["delivery_ratio"] > 0.8


@pytest.mark.parametrize(
    ("arguments", "content", "complaint"),
    [
        (("wsn", "calm"), "", "there is no scenario 'calm'; give a TOML file, or one of bad-rollout, emergency, quiet"),
        (("wsn", "input"), "[network]\nnode = 5", "unknown key network.node; did you mean nodes?"),
        (("wsn", "input"), "", "input sets nothing"),
        (("wsn", "--positions", "input"), "node,x,y\na,1,2\nTotal,5,7\nb,3,4", "'Total' is no node"),
        (("wsn", "input"), "days = 0", "days: expected a whole number >= 1"),
        (("wsn", "input"), "[radio]\nrange_m = nan", "radio.range_m"),
        (("wsn", "input"), "[outages]\nminutes = [1, 2]", "`shares` needs a weight for each bin"),
        (("wsn", "--product", ""), "", "product"),
        (("wsn", "--positions", "input"), "node,x_m,y_m\na,1,2\na,3,4", "row 3, column 'node': 'a' comes twice"),
        (("wsn", "--positions", "input"), "node,x_m,y_m\na,1,2\nb,3,", "is not a position in metres"),
        (("wsn", "--positions", "input"), "node,lat,lon\na,1,2", "needs a header with the columns node, x_m and y_m"),
        (("wsn", "--positions", "input", "--nodes", 5), "", "--nodes cannot be used"),
        (("wsn", "--map", "map.txt"), "", "must end in one of .png"),
        (("wsn", "--truth", "nowhere/truth.csv"), "", "there is no folder nowhere"),
        (("replay", "absent.csv"), "", "absent.csv"),
        (("fleet",), "", "no broker is set"),
    ],
)
def test_wrong_input_gets_one_line_and_status_2(arguments, content, complaint):
    Path("input").write_text(content)
    [line] = failcast("simulate", *arguments, status=2).err.splitlines()
    assert complaint in line


@pytest.mark.parametrize("command", [("fleet",), ("replay", "log.csv"), TINY[1:]])
def test_an_unreachable_broker_gets_one_line_and_status_1(command):
    Path("log.csv").write_text("time,device\n2020-01-01T00:00:00Z,a\n")
    [line] = failcast("simulate", *command, "--broker", f"mqtt://127.0.0.1:{free_port()}", status=1).err.splitlines()
    assert "cannot reach the broker" in line


def test_a_file_that_cannot_be_written_is_named():
    Path("truth.csv").symlink_to("nowhere/truth.csv")
    assert "cannot write truth.csv: No such file" in failcast(*TINY, "--truth", "truth.csv", status=1).err
