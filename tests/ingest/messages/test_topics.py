"""Filters are held to paho's own matching."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from paho.mqtt.client import topic_matches_sub

from ingest.messages.topics import Pattern, escape, subscriptions, unescape

FIRST, LATER = ["failcast", "$aws", "site"], ["a", "log", "failure"]
topics = st.builds(
    lambda *p: "/".join([p[0], *p[1]]), st.sampled_from(FIRST), st.lists(st.sampled_from(LATER), max_size=3)
)
filters = st.builds(
    lambda first, later, end: "/".join([first, *later]) + end,
    st.sampled_from([*FIRST, "+"]),
    st.lists(st.sampled_from([*LATER, "+", "+"]), max_size=3),
    st.sampled_from(["", "/#"]),
)


def copies(mapped, topic):
    return sum(topic_matches_sub(chosen, topic) for chosen in subscriptions(mapped))


@settings(max_examples=200)
@given(st.lists(filters, max_size=4), topics)
@example(["$aws/+/log", "+/+/log"], "$aws/a/log")
@example(["+/bridge/info", "site/+/#"], "site/bridge/info")
def test_a_mapped_topic_arrives_once_and_patterns_match_as_a_broker_does(mapped, topic):
    wanted = [topic_matches_sub(chosen, topic) for chosen in mapped]
    assert [Pattern(chosen).match(topic) is not None for chosen in mapped] == wanted
    assert copies(mapped, topic) >= any(wanted)
    assert copies(mapped, topic) <= 1 or topic.startswith("failcast")


@settings(max_examples=200)
@given(st.lists(filters, max_size=4), st.sampled_from(["failure", "counts", "heartbeat"]))
@example(["+/bridge/info", "site/+/#"], "failure")
@example(["+/+/+/failure"], "failure")
@example(["+/+/+/failure"], "counts")
def test_a_report_arrives_once_whatever_is_mapped(mapped, channel):
    assert copies(mapped, f"failcast/radio/d1/{channel}") == 1


def test_a_filter_that_merely_crosses_ours_is_not_widened():
    assert subscriptions(["+/bridge/#", "failcast/old/+"]) == ["failcast/#", "+/bridge/#"]


@pytest.mark.parametrize(
    ("level", "name"), [("d%2E2", "d.2"), ("d.2", "d.2"), ("d%252E2", "d%2E2"), ("a%20b", "a%20b")]
)
def test_a_dot_may_be_escaped_and_need_not_be(level, name):
    assert (unescape(level), unescape(escape(name)), escape("2.1")) == (name, name, "2.1")
