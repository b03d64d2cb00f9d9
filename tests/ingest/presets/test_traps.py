"""The sequences in which each family's messages mislead."""

import pytest

from ingest.messages.reader import Message
from storage.domain.records import Failure, Heartbeat, LinkChange, Rejection
from tests.ingest.messages.reading import EPOCH, read
from tests.support.families import metric, protobuf


def count(preset, messages):
    records = read({"preset": preset}, *messages, kind=Failure | Rejection)
    assert all(isinstance(record, Failure) for record in records), records
    return len(records)


def cases(**named):
    return pytest.mark.parametrize(("messages", "failures"), named.values(), ids=named)


def info3(reason):
    return "tele/plug/INFO3", {"Info3": {"RestartReason": reason, "BootCount": 7}}


def lwt(state):
    return "tele/plug/LWT", state


@cases(
    resent=([info3("Exception"), lwt("Online"), info3("Exception")], 1),
    crash_loop=([info3("Exception"), lwt("Offline"), lwt("Online"), info3("Exception")], 2),
    another_between=([info3("Exception"), info3("Power On"), info3("Exception")], 2),
    any_dump=([info3({"EPC": "400d1234"})], 1),
    unwrapped=([("tele/plug/INFO3", {"RestartReason": "Fatal exception:28 flag:2 (EXCEPTION)"})], 1),
    no_reason=([("tele/plug/INFO3", {"Info3": {"BootCount": 1}})], 0),
)
def test_tasmota(messages, failures):
    assert count("tasmota", messages) == failures


def test_tasmotas_reasons():
    crashes = ["Exception", "Software Watchdog", "Blocked Loop", "RTC Watch dog Reset CPU", "Time Group1 reset CPU"]
    others = ["Power On", "Deep-Sleep Wake", "Software reset CPU", "Reset when the vdd voltage is not stable"]
    failures = read(
        {"preset": "tasmota"}, *map(info3, [*crashes, *others, {"Exception": 28, "Reason": "LoadProhibited"}])
    )
    assert [failure.kind for failure in failures] == [*crashes, "LoadProhibited"]


def test_a_preset_under_another_prefix():
    mapping = {"preset": "tasmota", "topic": "{site}/{device}/tele", "product": "plug"}
    heartbeat, failure = read(mapping, ("home/hall/tele/INFO3", info3("Exception")[1]), kind=object)
    assert (failure.product, failure.device, heartbeat.attributes) == ("plug", "hall", {"site": "home"})


def test_the_retained_will_of_an_unknown_device_adds_no_device():
    left = Message("gone/dtu/uptime", b"90", retained=True), Message("gone/dtu/status", b"offline", retained=True)
    assert read({"preset": "opendtu"}, *left, kind=object) == []


def node(*words):
    """A number is an uptime; any word but online and offline is a reason."""
    topics = {"online": "n/status", "offline": "n/status"}
    return [
        (topics.get(word, f"n/sensor/{'uptime' if isinstance(word, int) else 'reset_reason'}/state"), str(word))
        for word in words
    ]


@cases(
    first_reading=(node("online", "CPU lock up", 5), 0),
    reason_first=(node(900, "offline", "online", "CPU lock up", 5, 65), 1),
    stale_reason=(node("online", "task watchdog", 900, "offline", "online", 5, "power-on event"), 0),
    stale_with_no_will=(node(800, "online", "task watchdog", 900, "online", 5, 65), 0),
    reason_of_the_next_connection=(node(900, "offline", "online", 5, "offline", "online", "Exception", 65), 0),
    both_before_online=(node(900, "offline", 5, "Hardware Watchdog", "online"), 1),
    fall_before_online=(node(900, "offline", 5, "online", "Hardware Watchdog"), 1),
    reason_before_online=(node(900, "offline", "Hardware Watchdog", "online", 5, 65), 1),
    resent_before_online=(node(900, "offline", "Hardware Watchdog", "online", 5, "Power On", 65), 0),
    libretiny=(node(900, "online", 5, "WDT Reset", 65, "online", 6, "Crash", "online", 4, "SW Reboot"), 2),
    sleeper=(node("online", 3, "deep sleep", "offline", "online", 4, "task watchdog"), 1),
    change_and_fall=(node("online", "Power On", 900, "offline", "online", "Exception", "Exception", 5, 65), 1),
    change_then_loop=(node(3, "Power On", *["offline", "online", 9, "Crash"], *["offline", "online", 4, "Crash"]), 2),
)
def test_esphome(messages, failures):
    assert count("esphome", messages) == failures


def test_esphome_prefers_the_projects_version_and_counts_a_crash_on_a_new_one():
    old, new = (("esphome/discover/n", {"version": "2026.1.0", "project_version": one}) for one in ("3.1", "3.2"))
    assert [one.version for one in read({"preset": "esphome"}, old, *node(900), new, *node(4, "Exception"))] == ["3.2"]


def esphome_boot(version, reason):
    return [*node("offline"), ("esphome/discover/n", {"version": version}), *node("online", 5, reason, 65)]


def tasmota_boot(version, reason):
    return [lwt("Offline"), lwt("Online"), ("tele/plug/INFO1", {"Version": version}), info3(reason)]


@pytest.mark.parametrize(("preset", "boot"), [("esphome", esphome_boot), ("tasmota", tasmota_boot)])
@pytest.mark.parametrize(
    ("boots", "blamed"),
    [("1 2 1! 1!", ["2", "1"]), ("1 2 1 1!", ["1"]), ("1 2 1! 2!", ["2", "2"]), ("1 2 3 1!", ["1"])],
)
def test_a_crash_that_undoes_an_upgrade_goes_to_the_version_that_was_left(preset, boot, boots, blamed):
    messages = [one for word in boots.split() for one in boot(word[0], "Exception" if "!" in word else "Power On")]
    assert [failure.version for failure in read({"preset": preset}, *messages)] == blamed


def test_others_status_is_no_device():
    others = ("homeassistant/status", "online"), ("homeassistant/status", "offline"), ("x/status", b"\xfe{")
    assert read({"preset": "esphome"}, *others, kind=object) == []


def full(uptime, second, reason=4):
    status = {"uptime": uptime, "unixtime": None if second is None else EPOCH + second, "reset_reason": reason}
    return "s/events/rpc", {"method": "NotifyFullStatus", "params": {"sys": status}}


def sys(*arguments):
    return "s/status/sys", full(*arguments)[1]["params"]["sys"]


UP, DOWN = ("s/online", "true"), ("s/online", "false")


@cases(
    crash_loop_with_no_clock=([full(500, 0, 1), *(one for n in (3, 3, 4) for one in (DOWN, UP, full(n, None)))], 3),
    crash_loop_with_no_will=([full(500, 0, 1), UP, full(3, None), UP, full(4, None)], 2),
    changed_reason_with_no_clock=([full(3, None, 1), sys(40, None, 4)], 1),
    reconnect_with_no_clock=([UP, full(3, None), DOWN, UP, full(70, None)], 0),
    status_before_online=([DOWN, full(3, None), UP, sys(4, None)], 0),
    two_topics=([full(500, 0), sys(5, 100), full(6, 101), sys(66, 161)], 1),
    start_a_minute_later=([full(5, 0), full(6, 61)], 0),
    start_later_still=([full(5, 0), full(6, 62)], 1),
    clock_is_set=([full(5, None), full(9, 0)], 0),
    clock_in_1970=([full(5, 5 - EPOCH), full(9, 0)], 0),
    clock_years_ahead=([full(5, 10**9), full(6, 10**9 + 900)], 1),
    clock_goes_back=([full(500, 0), full(5, -9000)], 1),
    late_repeat=([full(5, 0), sys(65, 60), full(5, 0)], 0),
    same_words_after_an_outage=([full(3, None), sys(90, 0), ("s/online", "false"), full(3, None)], 1),
    brownout=([full(500, 0), full(5, 100, 9)], 0),
    no_uptime=([full(500, 0), ("s/events/rpc", {"method": "NotifyStatus", "params": {"sys": {"cfg_rev": 2}}})], 0),
)
def test_shelly(messages, failures):
    assert count("shelly", messages) == failures


def test_shellys_shared_announcement_names_its_device():
    announce = "shellies/announce", {"id": "s", "ver": "1.5.0", "model": "SNPL"}
    (failure,) = read({"preset": "shelly"}, announce, full(500, 0), full(5, 100, 6))
    assert (failure.device, failure.version, failure.kind) == ("s", "1.5.0", "task watchdog")


def health(minute, uptime):
    return "z/bridge/health", {"response_time": (EPOCH + 60 * minute) * 1000, "process": {"uptime_sec": uptime}}


def log(line):
    return "z/bridge/logging", {"level": "error", "message": f"z2m: {line}"}


OUTAGE = ("z/bridge/state", "offline"), ("z/bridge/state", {"state": "online"})
LOST, RESTART = log("Adapter disconnected, stopping"), ("z/bridge/response/restart", {"status": "ok"})


@cases(
    stays_down=([LOST], 1),
    no_fall=([health(10, 600), *OUTAGE, health(25, 600)], 1),
    clock_is_set=([health(10, 600), *OUTAGE, health(20, 1200), health(900, 1800)], 0),
    clock_goes_back=([health(900, 1200), health(10, 600)], 1),
    watchdog_keeps_the_process=([health(10, 600), LOST, *OUTAGE, health(20, 1200), *OUTAGE, health(35, 600)], 2),
    request_lapses=([health(10, 600), RESTART, health(20, 1200), health(35, 600)], 1),
    resent_health=([health(20, 1200), RESTART, *OUTAGE, health(20, 1200), health(35, 600)], 0),
    request_failed=([health(20, 1200), ("z/bridge/response/restart", {"status": "error"}), health(35, 600)], 1),
    stop_with_an_error=([health(20, 1200), log("Stopping Zigbee2MQTT (restart=false, code=1)"), health(35, 600)], 1),
    other_error=([log("Failed to ping 'lamp'")], 0),
)
def test_zigbee2mqtt(messages, failures):
    assert count("zigbee2mqtt", messages) == failures


def test_a_bridge_goes_on_from_its_released_state():
    stored = {
        ("zigbee2mqtt", "z"): '{"version":"2.5.1","readings":{"uptime":[600.0,"2026-05-09T12:10:00Z",true,"2.5.1"]}}'
    }
    (failure,) = read({"preset": "zigbee2mqtt"}, *OUTAGE, health(25, 600), states=stored)
    assert (failure.version, failure.time.minute) == ("2.5.1", 25)


def frames(*words):
    """A number is an uplink's counter, and any word but join is a log's code."""
    for second, word in enumerate(words):
        event, body = ("up", {"fCnt": word} if word else {}) if isinstance(word, int) else ("log", {"code": word})
        yield f"application/a/device/e/event/{'join' if word == 'join' else event}", body | {"time": EPOCH + second}


@cases(
    commissioning=(list(frames("join", "join", "UPLINK_F_CNT_RESET", 0, 1)), 0),
    fall_alone=(list(frames(9, 0, 1)), 1),
    reset_and_join=(list(frames(9, "UPLINK_F_CNT_RESET", "join", 0)), 1),
    boot_loop=(list(frames(0, "join", 0, "join", 0, "join")), 3),
    other_log=(list(frames(9, "UPLINK_MIC", 9, 14)), 0),
    late_repeats=([*frames(9, "join", 0), *frames(9, "join")], 1),
)
def test_chirpstack(messages, failures):
    assert count("chirpstack", messages) == failures


def test_a_simulated_uplink_neither_shows_a_restart_nor_hides_one():
    real, simulated = ({"uplink_message": {"f_cnt": n}} for n in (212, 2)), {"uplink_message": {}, "simulated": True}
    ups = [("v3/a/devices/d/up", body) for body in (next(real), simulated, next(real))]
    assert (count("things-stack", ups[:2]), count("things-stack", ups)) == (0, 1)


def test_namesakes_in_two_applications_can_be_told_apart():
    ups = [(f"v3/{site}/devices/d/up", {"uplink_message": {"f_cnt": n}}) for site, n in (("a", 90), ("b", 4))]
    records = read({"preset": "things-stack", "fields": {"device": "{site}/{device}"}}, *ups, kind=object)
    assert [(type(record), record.device) for record in records] == [(Heartbeat, "a/d"), (Heartbeat, "b/d")]


def packet(number, uptime, kind="telemetry"):
    return "msh/US/2/json/c/!1", {"from": 7, "id": number, "type": kind, "payload": {"uptime_seconds": uptime}}


@cases(
    zero_between=([packet(1, 900), packet(2, 0), packet(3, None), packet(4, 990)], 0),
    fall_past_a_zero=([packet(1, 900), packet(2, 0), packet(3, 60)], 1),
    copy_from_before_the_restart=([packet(1, 900), packet(2, 60), packet(1, 900), packet(3, 120)], 1),
    text_that_is_json=([packet(1, 900), packet(2, 1, "text")], 0),
    no_wrap=([packet(1, 4_294_960), packet(2, 5)], 1),
)
def test_meshtastic(messages, failures):
    assert count("meshtastic", messages) == failures


@cases(wraps=([4_294_962, 1], 0), counts_on=([4_294_962, 4_294_972, 9], 1))
def test_opendtu(messages, failures):
    assert count("opendtu", [("solar/dtu/uptime", uptime) for uptime in messages]) == failures


def homie(*words):
    topics = {"200": "$implementation/ota/status", "304": "$implementation/ota/status"}
    return [
        (f"homie/h/{'$stats/uptime' if isinstance(word, int) else topics.get(word, '$state')}", word) for word in words
    ]


@cases(
    flashed=(homie(900, "200", "lost", "init", 4), 0),
    up_to_date=(homie(900, "304", "lost", "init", 4), 1),
    one_restart_only=(homie(900, "disconnected", "init", 9, "lost", "init", 4), 1),
    lapses=(homie(900, "disconnected", "init", 960, "lost", "init", 4), 1),
    lapses_at_an_equal_reading=(homie(9, "sleeping", "init", 9, "lost", "init", 4), 1),
    resent_reading=(homie(9, "sleeping", 9, "init", 4), 0),
    alert=(homie(9, "alert", 69), 0),
)
def test_homie(messages, failures):
    assert count("homie", messages) == failures


@pytest.mark.parametrize("order", [1, -1])
def test_a_device_that_sleeps_when_we_first_subscribe(order):
    retained = [Message(topic, str(word).encode(), retained=True) for topic, word in homie(9, "sleeping")][::order]
    assert count("homie", [*retained, *homie("init", 4)]) == 0
    assert count("homie", [*retained, *homie("init", 69, "lost", "init", 4)]) == 1


def birth(session, uptime=None, alias=5, group="g"):
    uptimes = [] if uptime is None else [metric("Up Time ms", uptime, alias)]
    return spark("NBIRTH", metric("bdSeq", session), *uptimes, group=group)


def spark(kind, *metrics, group="g"):
    return f"spBv1.0/{group}/{kind}/n", protobuf(*metrics)


def data(uptime, **more):
    return spark("NDATA", metric(None, uptime, 5, **more))


REBOOT = spark("NCMD", metric("Node Control/Reboot", True))


@cases(
    wraps=([birth(240), birth(2)], 0),
    short_of_the_wrap=([birth(239), birth(0)], 1),
    wraps_and_restarts=([birth(250, 900), birth(0, 5)], 1),
    both_fall_twice=([birth(9, 900), birth(4, 60), birth(0, 5)], 2),
    two_groups=([birth(9), birth(0, group="other")], 0),
    by_alias=([birth(0, 5), data(9000), birth(0, 7)], 1),
    alias_moves=([birth(0, 5), spark("NBIRTH", metric("Flow", 1, 5)), data(9000), birth(0, 7)], 0),
    historical=([birth(0, 5), data(9000), data(6, historical=True), birth(0, 7)], 1),
    data_after_the_command=([birth(0, 5), REBOOT, data(9000), birth(0, 7)], 0),
    command_lapses=([birth(3), REBOOT, birth(4), birth(0)], 1),
    not_a_reboot=([birth(3), spark("NCMD", metric("Node Control/Reboot", False)), birth(0)], 1),
    late_repeat=([birth(0, 5), data(9000), birth(0, 5)], 0),
)
def test_sparkplug(messages, failures):
    assert count("sparkplug", messages) == failures


def test_a_will_that_comes_after_the_next_birth_is_no_outage():
    wills = [spark("NDEATH", metric("bdSeq", session)) for session in (3, 4)]
    links = read({"preset": "sparkplug"}, birth(3), birth(4), *wills, kind=LinkChange)
    assert [(link.device, link.is_up, link.time.minute) for link in links] == [("g/n", True, 0), ("g/n", False, 3)]
