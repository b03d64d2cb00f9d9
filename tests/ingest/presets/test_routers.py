"""The presets for Telegraf and collectd."""

import json
import re
import subprocess
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

import pytest

from ingest.messages.dry_run import DryRun
from ingest.messages.settings import Mapping, MessageSettings
from storage.domain.records import Failure, Heartbeat, Rejection
from tests.conftest import ROOT
from tests.ingest.messages.reading import EPOCH, NOW, message_of, read
from tests.ingest.mqtt.rig import counts, one_database, query, working
from tests.support.servers import find_program, wait_for

TELEGRAF, COLLECTD = {"preset": "telegraf"}, {"preset": "collectd"}
DAY, WRAP = 86_400, 2**32 / 100
START = EPOCH - 10 * DAY


def at(second):
    return datetime.fromtimestamp(START + second, UTC)


def line(name, tags, fields, second):
    return f"telegraf/poller/{name}", f"{name},{tags} {fields} {START + second}000000000\n"


def system(uptime, second, tags="host=gw"):
    return line("system", tags, f"uptime={uptime}u", second)


def snmp(uptime, second, tags="host=poller,source=192.0.2.1,sysName=gw"):
    return line("snmp", tags, f"uptime={round(uptime * 100) % 2**32}i", second)


def syslog(second, severity="crit"):
    tags = f"appname=kernel,host=poller,hostname=gw,severity={severity}"
    return line("syslog", tags, 'message="Oops, \\"eth0\\" hung",version=1i', second)


def collectd(uptime, second):
    return "collectd/gw/uptime/uptime", f"{START + second}.000:{uptime}\0"


def failures(*messages):
    records = read([TELEGRAF, COLLECTD], *messages, kind=Failure | Rejection)
    assert all(isinstance(record, Failure) for record in records), records
    return records


def cases(**named):
    return pytest.mark.parametrize(("messages", "count"), named.values(), ids=named)


@cases(
    wrap=([snmp(WRAP - 30, 0), snmp(WRAP + 30, 60), snmp(WRAP + 90, 120)], 0),
    wrap_between_daily_polls=([snmp(WRAP - 80_000, 0), snmp(WRAP + 6_400, DAY)], 0),
    wrap_with_a_slow_clock=([snmp(WRAP - 600, 0), snmp(WRAP - 600 + 3 * DAY - 50, 3 * DAY)], 0),
    restart_just_before_the_wrap=([snmp(WRAP - 3_600, 0), snmp(20, 60)], 1),
    restart_after_the_wrap=([snmp(WRAP - 600, 0), snmp(7_200, DAY)], 1),
    restart_before_a_wrap_that_was_due=([snmp(WRAP - 80_000, 0), snmp(70_000, DAY)], 1),
    restart_at_49_days=([snmp(2**32 / 1000 - 30, 0), snmp(30, 60)], 1),
    restart_with_no_fall=([snmp(3_600, 0), snmp(7_200, DAY)], 1),
    late_poll=([snmp(900, 0), snmp(1_020, 120), snmp(960, 60)], 0),
    polled_and_reporting=([system(900, 0), snmp(880, 1), system(30, 120), snmp(10, 121), system(90, 180)], 1),
    seconds_as_in_the_sample=(
        [line("snmp", "source=a", f"sysUptime={n}", t) for n, t in [(9.5, 0), (69.5, 60), (8, 99)]],
        1,
    ),
)
def test_snmp(messages, count):
    assert len(failures(*messages)) == count


@pytest.mark.parametrize(
    ("tags", "device"),
    [("agent_host=a,source=s,sysName=n", "n"), ("agent_host=a,source=s", "s"), ("agent_host=a", "a")],
)
def test_a_polled_device_is_never_its_poller(tags, device):
    assert [one.device for one in read(TELEGRAF, snmp(9, 0, f"host=poller,{tags}"), kind=Heartbeat)] == [device]
    assert [one.reason for one in read(TELEGRAF, snmp(9, 0, "host=poller"), kind=object)] == ["bad-name"]


@cases(
    milder=([snmp(900, 0), syslog(5, "err"), syslog(6, "info")], 0),
    graver=([syslog(5, "alert"), syslog(9, "emerg")], 2),
    restart_follows=([snmp(900, 0), syslog(5), snmp(30, 120), snmp(20, 400)], 2),
    device_ran_on=([snmp(900, 0), syslog(5), snmp(960, 60), snmp(30, 180)], 2),
    message_overtakes_a_reading=([snmp(900, 0), syslog(65), snmp(960, 60), snmp(30, 180)], 1),
    restart_overtakes_the_message=([snmp(900, 0), snmp(30, 120), syslog(5)], 1),
    old_message_excuses_nothing=([snmp(900, 0), snmp(1_500, 600), syslog(5), snmp(30, 720)], 2),
    repeat_excuses_nothing=([system(900, 0), syslog(5), system(30, 120), syslog(5), system(20, 400)], 2),
)
def test_syslog(messages, count):
    assert len(failures(*messages)) == count


def test_a_syslog_failure_has_its_message_and_the_devices_version():
    (failure,) = failures(system(900, 0, "firmware=1.10,host=gw"), syslog(5))
    found = failure.device, failure.version, failure.severity, failure.message, failure.time
    assert found == ("gw", "1.10", "critical", 'Oops, "eth0" hung', at(5))


def test_a_milder_message_shows_life_only_of_a_known_device():
    beats = read(TELEGRAF, syslog(1, "info"), syslog(5), syslog(9, "info"), kind=Heartbeat)
    assert [beat.time for beat in beats] == [at(9)]


def test_json_reads_as_line_protocol_does():
    batch = [
        {"name": name, "tags": {"host": "gw"}, "fields": {"uptime": uptime}, "timestamp": START + second}
        for name, uptime, second in [("system", 900, 0), ("procstat", 5, 60), ("system", 30, 120)]
    ]
    as_lines = "telegraf/gw", system(900, 0)[1] + system(30, 120)[1]
    assert failures(("telegraf", json.dumps({"metrics": batch}))) == failures(as_lines) != []


@pytest.mark.parametrize(
    "payload",
    ["cpu,host=a usage_system=1 1", "system,host=a load1=0.5 1", 'snmp,source=a ifName="x" 1', '{"name":"mem"}', "0.5"],
)
def test_other_metrics_give_nothing(payload):
    assert read(TELEGRAF, ("telegraf/a/b", payload), kind=object) == []


def test_what_cannot_be_read_is_rejected():
    messages = ("telegraf/a", "system,host=a uptime="), ("collectd/a/uptime/uptime", "soon"), collectd("nan", 0)
    assert [one.reason for one in read([TELEGRAF, COLLECTD], *messages, kind=object)] == ["undecodable"] * 2


@pytest.mark.parametrize("reading", [system, collectd])
@pytest.mark.parametrize(
    ("timeline", "count"),
    [
        pytest.param([(40, 0, 0), (100, 5 * DAY, 60)], 0, id="the clock is set"),
        pytest.param([(40, 0, 0), (340, 5 * DAY, 0)], 0, id="the clock is set, and both waited in a queue"),
        pytest.param([(40, 0, 0), (7_240, 5 * DAY, 7_200)], 0, id="the clock is set while it is cut off"),
        pytest.param([(40, 0, 0), (100, 60, 900)], 0, id="held up"),
        pytest.param([(900, 0, 0), (1_020, 120, 1), (960, 60, 2), (1_080, 180, 3)], 0, id="out of order"),
        pytest.param([(40, 0, 0), (45, 300, 300)], 1, id="crash loop"),
        pytest.param([(40, 0, 0), (45, 300, 0)], 1, id="crash loop, from a queue"),
        pytest.param([(40, 0, 0), (41, 1, 0), (42, DAY, 0)], 0, id="the clock is set, with a reading each second"),
        pytest.param([(40, 0, 0), (45, -DAY, 300)], 1, id="crash loop, on an old date"),
        pytest.param([(3_600, 0, 0), (7_200, DAY, 0)], 1, id="daily, from a queue"),
        pytest.param([(900, 900, 0), (40, 40, 120)], 1, id="the same wrong clock at each boot"),
    ],
)
def test_a_clock_that_jumps(reading, timeline, count):
    """Each step of a timeline is an uptime, the device's clock and the arrival."""
    run = DryRun(MessageSettings(), [Mapping(**TELEGRAF), Mapping(**COLLECTD)])
    results = [run.read(message_of(reading(*step[:2])), NOW + timedelta(seconds=step[2])) for step in timeline]
    assert sum(isinstance(record, Failure) for result in results for record in result.records) == count


def test_a_boot_on_an_old_date_is_dated_on_arrival():
    records = read(COLLECTD, collectd(900, 0), collectd(40, -90 * DAY), collectd(100, 60 - 90 * DAY), kind=object)
    assert min(record.time for record in records) == at(0)
    assert [record.time for record in records if isinstance(record, Failure)] == [NOW + timedelta(minutes=1)]


@pytest.mark.parametrize("reading", [system, snmp, collectd])
def test_the_outage_runs_from_the_last_reading_to_the_boot(reading):
    (failure,) = failures(reading(840, -60), reading(900, 0), reading(100, 600))
    assert (failure.time, failure.down_between) == (at(600), (at(0), at(500)))


def test_another_sign_of_life_shortens_the_outage():
    (failure,) = failures(snmp(900, 0), syslog(200, "info"), syslog(520, "info"), snmp(100, 600))
    assert failure.down_between == (at(200), at(500))


@contextmanager
def real_collectd(folder, port, version, extra_uptime):
    """Run collectd with the manual's configuration. A filter adds to the machine's uptime, to stand for a restart."""
    (config,) = re.findall(r"```apache\n(.*?)```", (ROOT / "docs/connect/routers.md").read_text(), re.DOTALL)
    changes = {"broker.example.com": "127.0.0.1", "1883": str(port), "Interval 30": "Interval 0.2", "23.05.5": version}
    for old, new in changes.items():
        config = config.replace(old, new)
    scale = f'<Chain "PreCache">\n<Target "scale">\nOffset {extra_uptime}\n</Target>\n</Chain>\n'
    path = folder / "collectd.conf"
    path.write_text(f'BaseDir "{folder}"\n{config}LoadPlugin load\nLoadPlugin target_scale\n{scale}')
    with subprocess.Popen([find_program("collectd"), "-f", "-C", path]) as process:
        try:
            yield
        finally:
            process.terminate()


@one_database
def test_the_real_collectd(db, mosquitto, tmp_path):
    stages = [("1.0", 2_000_000, 0), ("1.1", 1_000_000, 0), ("1.1", 0, 1)]
    with working(db, mosquitto.url, mappings=[Mapping(**COLLECTD)]):
        for version, extra_uptime, failed in stages:
            expected = [("collectd", "gw-17", version, failed)]
            with real_collectd(tmp_path, mosquitto.port, version, extra_uptime):
                wait_for(
                    lambda rows=expected: query(db, "SELECT product, name, version, failures FROM devices") == rows
                )
    assert counts(db) == (1, 0)
