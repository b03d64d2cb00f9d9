import random
from itertools import pairwise, permutations

import pytest

from ingest.messages.reader import Message
from storage.domain.records import Rejection
from tests.ingest.messages.reading import ACME, EPOCH, read

COUNTER, UPTIME = ACME | {"means": "crash-counter"}, ACME | {"means": "uptime"}


@pytest.mark.parametrize(
    ("readings", "failures"),
    [([40], 0), ([40, 40, 43], 3), ([5, 7, 0, 1], 3), ([5, 2], 2), (["1", "2"], 1), ([1, 4_000_000, 4_000_001], 1)],
)
def test_a_crash_counter(readings, failures):
    mapping = ACME | {"means": "crash-counter", "fields": {"value": "crashes"}}
    assert len(read(mapping, *({"crashes": n} for n in readings))) == failures


def test_an_absurd_jump_of_a_counter_is_rejected():
    (rejection,) = read(ACME | {"means": "crash-counter"}, {"value": 1}, {"value": 2**32 - 1}, kind=Rejection)
    assert rejection.reason == "bad-count"


def test_an_array_of_swinging_readings_is_cut_short():
    records = read(ACME | {"means": "crash-counter"}, [{"value": 0}, {"value": 1000}] * 5000, kind=object)
    assert len(records) < 61_000
    assert records[-1].reason == "bad-count"


def test_a_late_or_repeated_reading_is_no_reset():
    readings = [{"value": value, "time": EPOCH + second} for value, second in [(5, 0), (7, 20), (6, 10), (7, 20)]]
    assert len(read(ACME | {"means": "crash-counter"}, *readings)) == 2


@pytest.mark.parametrize(
    ("readings", "failures"),
    [
        ([{"value": 100}, {"value": 160}, {"value": 9}, {"value": 69}], 1),
        ([{"value": 100, "version": "1"}, {"value": 9, "version": "2"}], 0),
        ([{"value": 100}, {"value": 9, "why": "power"}, {"value": 69}], 0),
        ([{"value": 2**32 - 30_000}, {"value": 30_000}], 0),
    ],
    ids=["restart", "upgrade", "excused", "wrapped"],
)
def test_a_falling_uptime(readings, failures):
    assert len(read(ACME | {"means": "uptime", "unless": {"why": "power"}}, *readings)) == failures


def counters(*paths, **more):
    return [COUNTER | {"fields": {"value": path}} | more for path in paths]


def test_two_counters_in_one_message():
    steady = [{"panics": 2, "watchdogs": 10}] * 5
    assert read(counters("panics", "watchdogs"), *steady) == []
    assert len(read(counters("panics", "watchdogs"), *steady, {"panics": 3, "watchdogs": 12})) == 3


@pytest.mark.parametrize(
    ("mappings", "message"),
    [
        (
            [COUNTER | {"topic": f"acme/{{device}}/{name}"} for name in "ab"],
            lambda k, n: (f"acme/d1/{k}", {"value": n}),
        ),
        ([COUNTER | {"topic": "acme/{device}/{kind}"}], lambda k, n: (f"acme/d1/{k}", {"value": n})),
        ([COUNTER | {"when": {"name": name}} for name in "ab"], lambda k, n: {"name": k, "value": n}),
        ([COUNTER | {"fields": {"meter": "kind"}}], lambda k, n: {"kind": k, "value": n}),
    ],
    ids=["topics", "levels", "conditions", "named"],
)
def test_two_counters_in_messages_of_their_own(mappings, message):
    assert len(read(mappings, *map(message, "ababab", [2, 10, 2, 10, 3, 12]))) == 3


def test_an_array_with_a_counter_for_each_kind():
    arrays = [[{"kind": "oom", "value": 2}, {"kind": "watchdog", "value": n}] for n in (10, 10, 11)]
    assert [failure.kind for failure in read(COUNTER, *arrays, {"kind": "oom", "value": 3})] == ["watchdog", "oom"]


def test_one_counter_on_two_topics_can_be_named():
    mappings = [COUNTER | {"topic": f"acme/{{device}}/{name}", "fields": {"meter": "'crashes'"}} for name in "ab"]
    assert (
        len(read(mappings, *((f"acme/d1/{k}", {"value": n}) for k, n in zip("abab", [1, 1, 2, 2], strict=True)))) == 1
    )


def test_one_counter_whose_kind_varies():
    readings = [{"value": n, "kind": ["oom", "watchdog", "assert"][n % 3]} for n in range(11)]
    assert [failure.kind for failure in read(COUNTER, *readings)] == [one["kind"] for one in readings[1:]]
    assert len(read(COUNTER, readings)) == 10


def test_a_device_cannot_name_meters_without_end():
    messages = [{"kind": n, "value": 1} for n in range(66)]
    assert len(read(COUNTER | {"fields": {"meter": "kind"}}, *messages, kind=Rejection)) == 2


def timed(values):
    return [{"value": value, "time": EPOCH + 600 * at} for at, value in enumerate(values)]


def test_timed_readings_count_in_any_order():
    assert {len(read(COUNTER, *order)) for order in permutations(timed([0, 3, 4]))} == {4}


@pytest.mark.parametrize("seed", range(20))
def test_shuffled_and_repeated_readings_count_as_they_would_in_order(seed):
    chance = random.Random(seed)
    values = [chance.randrange(9) for _ in range(15)]
    readings = timed(values) * 2
    chance.shuffle(readings)
    assert len(read(COUNTER, *readings)) == sum(b - a if b >= a else b for a, b in pairwise(values))
    assert len(read(UPTIME, *readings)) == sum(b < a for a, b in pairwise(values))


def test_a_rising_counter_is_right_however_late_its_readings():
    readings = timed(range(0, 300, 3))
    random.Random(1).shuffle(readings)
    assert len(read(COUNTER, *readings, *readings)) == 297


def test_a_late_reading_does_not_turn_an_upgrade_into_a_failure():
    old, older, new = ({"version": version} | one for version, one in zip("112", timed([90, 690, 5]), strict=True))
    assert {len(read(UPTIME, *order)) for order in permutations([old, older, new])} == {0}


def test_two_uptimes_in_one_message_show_one_restart():
    mappings = [UPTIME | {"fields": {"value": path}} for path in ("system", "app")]
    readings = [(5000, 100), (5060, 160), (5120, 9), (8, 2), (68, 62)]
    assert len(read(mappings, *({"system": system, "app": app} for system, app in readings))) == 2


def test_one_uptime_on_two_topics():
    mappings = [UPTIME, UPTIME | {"topic": "acme/{device}/hello"}]
    assert len(read(mappings, {"value": 900}, ("acme/d1/hello", {"value": 3}), {"value": 60})) == 1


def test_a_later_start_by_a_time_shows_a_restart():
    readings = [{"value": 300_000, "time": EPOCH}, {"value": 400_000, "time": EPOCH + 3600}]
    assert (len(read(UPTIME | {"unit": "milliseconds"}, *readings)), read(UPTIME, *readings)) == (1, [])


def test_a_retained_reading_starts_a_meter_and_is_no_restart():
    old = Message("acme/d1/status", b'{"value": 50}', retained=True)
    assert (len(read(UPTIME, old, {"value": 3})), read(UPTIME, {"value": 90}, old)) == (1, [])


def released(**readings):
    """A device's state as 0.1.0 stored it."""
    entries = ",".join(
        f'"{name}":[{value},"2026-05-01T10:00:0{at}Z",true,"7.1"]' for at, (name, value) in enumerate(readings.items())
    )
    return {("radio", "d1"): f'{{"version":"7.1","readings":{{{entries}}}}}'}


@pytest.mark.parametrize(
    ("mappings", "stored", "message", "failures"),
    [
        ([UPTIME], {"uptime": 5000.0}, {"value": 9}, 1),
        ([UPTIME], {"uptime": 5000.0}, {"value": 9, "version": "7.2"}, 0),
        ([COUNTER], {"crash-counter ": 6}, {"value": 8, "time": EPOCH}, 2),
        ([COUNTER], {"crash-counter oom": 4, "crash-counter assert": 6}, {"value": 7, "kind": "oom"}, 1),
        (
            [COUNTER | {"fields": {"meter": "kind"}}],
            {"crash-counter a": 4, "crash-counter b": 6},
            {"value": 7, "kind": "a"},
            3,
        ),
        (counters("a", "b"), {"crash-counter ": 10}, {"a": 2, "b": 10}, 0),
    ],
)
def test_the_released_state_goes_on(mappings, stored, message, failures):
    found = read(mappings, message, message, states=released(**stored))
    assert [failure.version for failure in found] == ["7.1"] * failures
