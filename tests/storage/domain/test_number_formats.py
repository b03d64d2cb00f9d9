from datetime import timedelta

import pytest

from storage.domain.number_formats import ago, availability, counted, duration, figure, percent, probability


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (figure(None), "–"),
        (figure(0), "0"),
        (figure(9.996), "10"),
        (figure(99.96), "100"),
        (figure(1234567), "1,234,567"),
        (figure(3e15), "3e+15"),
        (percent(0.996), ">99 %"),
        (percent(0.004), "<1 %"),
        (probability(1e-9), "<0.001"),
        (availability(0.9999999), "99.999 %"),
        (counted(1, "failure"), "1 failure"),
        (counted(1200, "failure"), "1,200 failures"),
        (duration(76), "3.2 days"),
        (duration(0.01), "36 seconds"),
        (ago(timedelta(seconds=-5)), "just now"),
        (ago(timedelta(hours=47)), "47 hours ago"),
    ],
)
def test_numbers_read_well(shown, expected):
    assert shown == expected
