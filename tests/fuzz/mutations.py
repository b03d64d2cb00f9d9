"""Strategies that damage sound inputs, and the caps under which a parser must deal with the result.

`FUZZ=100 pytest tests/fuzz` tries a hundred times as many inputs, and new ones at each run.
"""

import copy
import os
import resource
import signal
from contextlib import contextmanager

from hypothesis import settings
from hypothesis import strategies as st

EFFORT = int(os.environ.get("FUZZ", "1"))
MOST_CPU_SECONDS = 10  # for one input, which takes milliseconds unless its cost grows faster than its size
MOST_KILOBYTES = 300_000

WORDS = [
    *("", " ", "\0", "\ud800", "\uffff", "é", "²", "٣", "%", "%00", "/", "#", "+", "{", "}", "[", "(", '"', "\\", "\n"),
    *("0", "-1", "1e999", "1e-999999", "nan", "inf", "0x", "9" * 30, "1_0", "1.", ":", ",", ";", "=", ".", "a", "<"),
    *("0001-01-01T00:00:00+23:59", "9999-12-31T23:59:59-23:59", "9999-12", "0001-01", "2026-02-30", "24:00", "Z"),
]
NUMBERS = [0, -1, 1, 0.5, 999, 2**31, 2**32 - 1, 2**63, -(2**63) - 1, 10**30, 1e308, 1e-308, float("nan"), float("inf")]
TEXTS = st.lists(st.sampled_from(WORDS), max_size=3).map("".join)
REPEATS = st.sampled_from([1, 1, 1, 1, 2, 40, 5000])
VALUES = st.recursive(
    st.sampled_from([None, True, False, *NUMBERS]) | TEXTS | st.builds(str.__mul__, TEXTS, REPEATS),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=2),
    max_leaves=3,
)


def fuzzed(examples):
    return settings(max_examples=examples * EFFORT, derandomize=EFFORT == 1)


def encoded(text):
    return text.encode(errors="surrogatepass")


@st.composite
def damaged(draw, sound):
    """Bytes with a few stretches cut out, repeated or replaced."""
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, 2**16)) * 7919 % (len(sound) + 1)
        end = start + draw(st.sampled_from([0, 1, 1, 2, 4, 12, len(sound)]))
        piece = draw(st.just(sound[start:end][:40]) | st.binary(max_size=4) | TEXTS.map(encoded))
        sound = sound[:start] + piece * draw(REPEATS) + sound[end:]
    return sound


@st.composite
def altered(draw, document):
    """A JSON document in which a few values, at any depth, are replaced."""
    root = [copy.deepcopy(document)]
    for _ in range(draw(st.integers(1, 2))):
        parent, key = draw(st.sampled_from(list(_places(root))))
        parent[key] = draw(VALUES)
    return root[0]


def _places(parent):
    for key, value in parent.items() if isinstance(parent, dict) else enumerate(parent):
        if isinstance(value, dict | list):
            yield from _places(value)
        yield parent, key


class RunawayError(BaseException):
    """No `except Exception` of the parser's can swallow it."""


@contextmanager
def capped():
    """The cap is on CPU time, so a busy machine does not reach it."""

    def interrupt(*_):
        raise RunawayError

    before, handler = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, MOST_CPU_SECONDS)
    try:
        yield
    except RunawayError as error:
        raise AssertionError(f"one input took over {MOST_CPU_SECONDS} s of CPU") from error
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before < MOST_KILOBYTES
