import json

import pytest

from ingest.messages.dry_run import DryRun
from ingest.messages.settings import MessageSettings
from storage.signatures.details import LONGEST_BACKTRACE, LONGEST_MESSAGE, MOST_FRAMES
from tests.ingest.messages.reading import ACME, NOW, mappings_of, message_of, read

OURS = "failcast/radio/d1/failure"


def details(failure):
    return failure.severity, failure.message, failure.backtrace


def test_details_change_neither_the_key_nor_the_kind():
    plain = {"time": "2026-05-01T10:00:00Z", "kind": "hardfault"}
    full = plain | {"severity": "Critical", "message": " bus error\r\n", "backtrace": ["rx", 0x8000401, -2]}
    without, within = read([], (OURS, plain), (OURS, full))
    assert (within.key, within.kind) == (without.key, without.kind)
    assert details(within) == ("critical", "bus error", "#0 rx\n#1 0x08000401\n#2 0xfffffffe")
    assert details(without) == ("", "", "")


@pytest.mark.parametrize("odd", [None, True, {"a": 1}, [[], None, 1.5], ""])
def test_details_that_cannot_be_read_never_cost_the_failure(odd):
    [failure] = read([], (OURS, {"severity": odd, "message": odd, "backtrace": odd}))
    assert details(failure) == ("", "", "")


def test_long_details_are_cut_and_a_backtrace_keeps_both_ends():
    text = "first\n" + "middle\n" * 9000 + "last"
    printed, listed = read([], (OURS, {"message": text, "backtrace": text}), (OURS, {"backtrace": ["f" * 999] * 99}))
    assert len(printed.message) == LONGEST_MESSAGE
    assert max(len(printed.backtrace), len(listed.backtrace)) <= LONGEST_BACKTRACE
    assert printed.backtrace.split()[0 :: len(printed.backtrace.split()) - 1] == ["first", "last"]
    assert len(listed.backtrace.splitlines()) == MOST_FRAMES


def test_colours_and_control_characters_are_not_stored():
    [failure] = read([], (OURS, json.dumps({"message": "\x1b[0;31mE (12) wifi:\0 lost\ud800\x1b[0m"})))
    assert failure.message == "E (12) wifi:\ufffd lost\ufffd"


def test_a_mapping_takes_details_from_paths_constants_levels_and_their_own_names():
    mapping = {"topic": "log/{device}/{severity}", "product": "radio", "fields": {"message": "log.text"}}
    [failure] = read(mapping, ("log/d1/err", {"log": {"text": "oom"}, "backtrace": "0x400d1000"}))
    assert details(failure) == ("major", "oom", "0x400d1000")
    assert failure.attributes == {"severity": "err"}

    counter = ACME | {"means": "crash-counter", "fields": {"severity": "'minor'", "message": "why"}}
    [failure] = read(counter, {"value": 1}, {"value": 2, "why": "brownout"})
    assert details(failure) == ("minor", "brownout", "")


@pytest.mark.parametrize(
    ("dump", "backtrace"),
    [
        ({"EPC": ["40201000", "00000000"], "CallChain": ["40270c97"]}, "40201000"),
        ({"EPC": "400d1000", "CallChain": ["400d1000", "400d2000"]}, "#0 400d1000\n#1 400d2000"),
    ],
)
def test_tasmota_gives_its_dump_as_a_backtrace(dump, backtrace):
    payload = {"Info3": {"RestartReason": {"Reason": "Exception"} | dump}}
    [failure] = read({"preset": "tasmota"}, ("tele/plug/INFO3", payload))
    assert failure.backtrace == backtrace


@pytest.mark.parametrize(
    ("mapping", "message", "ignored"),
    [
        ([], (OURS, {"kind": "oom", "stack": [], "message": "x", "severity": "dire"}), ["stack", "severity"]),
        ([], ("failcast/radio/d1/heartbeat", [{"message": "x"}, {"message": "y"}]), ["message"]),
        (
            ACME | {"fields": {"version": "fw.v"}},
            {"fw": {"v": "1", "built": 2}, "kind": "x", "hw": {}},
            ["fw.built", "hw"],
        ),
        ([], (OURS, "{"), []),
    ],
)
def test_a_dry_run_names_the_fields_that_it_ignored(mapping, message, ignored):
    assert DryRun(MessageSettings(), mappings_of(mapping)).read(message_of(message), NOW).ignored == ignored
