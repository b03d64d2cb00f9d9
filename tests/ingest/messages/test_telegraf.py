"""Telegraf's two formats."""

import json
import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.messages.reasons import UnusableError
from ingest.messages.settings import MessageSettings
from ingest.messages.telegraf import TelegrafReader


def metrics(payload, names=None, **limits):
    return [metric for metric, _ in TelegrafReader(names, MessageSettings(**limits)).read(payload)]


def test_each_type_of_field():
    line = rb'my\ box,a\,b=c\ d\=e,empty= n=-3i,u=5u,x=2.10,e=1e3,t=T,f=false,s="a \"b\", c=\\",odd=0x1F 17'
    fields = {
        "n": -3,
        "u": 5,
        "x": Decimal("2.10"),
        "e": 1000,
        "t": True,
        "f": False,
        "s": 'a "b", c=\\',
        "odd": "0x1F",
    }
    assert metrics(line + b"\r\n") == [{"name": "my box", "tags": {"a,b": "c d=e"}, "fields": fields, "timestamp": 17}]


names = st.text("ab\"'é ,=", min_size=1, max_size=6).map("n{}".format)


@given(st.lists(st.tuples(st.dictionaries(names, names), st.dictionaries(names, st.text('a"\\\n ,=é'), min_size=1))))
def test_a_batch_reads_back_as_it_was_written(written):
    def name(text):
        return re.sub("([ ,=])", r"\\\1", text)

    def line(tags, fields):
        texts = (name(key) + '="' + re.sub(r'(["\\])', r"\\\1", text) + '"' for key, text in fields.items())
        return "m" + "".join(f",{name(key)}={name(value)}" for key, value in tags.items()) + f" {','.join(texts)} 1\n"

    batch = "".join(line(*metric) for metric in written).encode()
    assert [(metric["tags"], metric["fields"]) for metric in metrics(batch)] == written


def test_a_line_inside_a_string_is_no_metric():
    assert metrics(b'log text="a\nsystem,host=x uptime=1i 1\nb" 1\n', ["system"]) == []


@pytest.mark.parametrize(
    "broken", [b"system,host=a", b"system,host=a uptime=", b'system a="open 1', b"system a=1 soon"]
)
def test_a_broken_line_costs_only_itself(broken):
    first, second = metrics(broken + b"\ncpu broken too\nsystem uptime=1i\n", ["system"])
    assert (type(first), second["fields"]) == (UnusableError, {"uptime": 1})


def test_text_that_is_not_utf8_spoils_only_its_field():
    (metric,) = metrics(b'syslog message="\xff",code=2i')
    assert metric["fields"]["code"] == 2


def test_json_singly_and_in_a_batch():
    one = {"name": "system", "tags": {}, "fields": {"uptime": 1}, "timestamp": 1}
    assert metrics(json.dumps(one).encode(), ["system"]) == [one]
    assert metrics(json.dumps({"metrics": [one, one]}).encode(), ["system"]) == [one, one]


def test_only_wanted_lines_count_towards_the_limit():
    assert len(metrics(b"cpu a=1\n" * 9 + b"system a=1\n", ["system"], max_array_length=2)) == 1
    with pytest.raises(UnusableError):
        metrics(b"system a=1\n" * 3, ["system"], max_array_length=2)
