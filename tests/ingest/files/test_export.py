"""What `failcast export` writes reads back to the same counts, whatever the names in it."""

import csv
import io
from datetime import date

from hypothesis import example, given, settings
from hypothesis import strategies as st

from storage.domain.formulas import escape
from storage.domain.periods import Period
from tests.ingest.files.reading import read

AWKWARD = """Total all 2.10 2.1.10 2026-03 - NA =1+1 '=x @a #1 a;b a|b a,"b" note: March failures version 1 //"""
NAMES = st.sampled_from(AWKWARD.split()) | st.text("ab1.,;|'\"=-+ #Їж", min_size=1, max_size=6).map(str.strip).filter(
    bool
)
PERIODS = st.dictionaries(
    st.integers(0, 40), st.tuples(st.integers(0, 10**6), st.none() | st.floats(0, 1e9)), min_size=1, max_size=5
)


@settings(max_examples=150)
@given(st.dictionaries(st.tuples(NAMES, NAMES | st.just("")), PERIODS, min_size=1, max_size=4), st.sampled_from(Period))
@example({("radio", "2.1"): {0: (1, None)}, ("radio", ""): {1: (2, None), 4: (3, 1.125)}}, Period.MONTH)
def test_an_export_reads_back(releases, period):
    text, first = io.StringIO(), date(2025, 12, 1)
    writer = csv.writer(text)
    writer.writerow(["product", "version", "period", "failures", "exposure"])
    expected = {}
    for (product, version), rows in releases.items():
        for ahead, figures in sorted(rows.items()):
            writer.writerow([escape(product), escape(version), period.label(period.start(first, ahead)), *figures])
            expected[product, version, period.start(first, ahead)] = figures
    history = read(text.getvalue(), period=period)
    assert expected == {
        (one.product, one.version or "", period.start(one.first, place)): (count, one.exposure and one.exposure[place])
        for one in history.releases
        for place, count in enumerate(one.counts)
        if place not in one.absent
    }
    assert bool(history.warnings) == any(one.absent for one in history.releases)
