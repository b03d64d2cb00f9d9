import csv
from datetime import datetime
from random import Random

import numpy as np
import pytest
from scipy.stats import ks_2samp

from simulator.outage_lengths import OutageLengths


def test_the_default_lengths_are_those_of_st_bernard(shared):
    with (shared / "data/wsn/stbernard_outages.csv").open() as file:
        rows = [
            (datetime.fromisoformat(row["down"]), datetime.fromisoformat(row["up"])) for row in csv.DictReader(file)
        ]
    real = np.array([(up - down).total_seconds() for down, up in rows])
    random = Random(1)
    drawn = np.array([OutageLengths().draw(random) for _ in range(40_000)])
    assert drawn.mean() == pytest.approx(3.7034 * 3600, rel=0.1)
    # Real lengths come in steps of the two minutes between readings, which the model does not copy.
    assert ks_2samp(real + np.random.default_rng(1).uniform(-60, 60, len(real)), drawn).pvalue > 0.05


def test_lengths_fall_in_their_bins_by_weight():
    lengths, random = OutageLengths(minutes=(1, 2, 10, 20), shares=(3, 0, 1)), Random(1)
    counts, _ = np.histogram([lengths.draw(random) / 60 for _ in range(4000)], [0, 1, 2, 10, 20, np.inf])
    assert counts.tolist() == pytest.approx([0, 3000, 0, 1000, 0], rel=0.08)


@pytest.mark.parametrize(
    ("minutes", "shares", "complaint"),
    [((2, 1), (1,), "must ascend"), ((1, 2, 3), (1,), r"for each bin \(2\)"), ((1, 2), (0,), "not all 0")],
)
def test_an_impossible_histogram_is_refused(minutes, shares, complaint):
    with pytest.raises(ValueError, match=complaint):
        OutageLengths(minutes=minutes, shares=shares)
