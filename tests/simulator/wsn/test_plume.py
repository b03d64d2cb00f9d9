from random import Random

import numpy as np
import pytest

from simulator.wsn.field import lay_out
from simulator.wsn.plume import RISING, SOURCE_M, Plume
from simulator.wsn.scenario import Accident, Scenario


def plume_after(seconds, **accident):
    plume = Plume(Accident(day=0, **({"wind_swing_degrees": 0} | accident)), lay_out(Scenario()))
    plume.drift(seconds, Random(1))
    return plume


def reaches(plume, *offsets):
    return (plume.concentration(plume.plant + np.array(offsets)) > 1e-3).tolist()


def test_gas_goes_where_the_wind_blows_to():
    north, east, south, west = (0, 300), (300, 0), (0, -300), (-300, 0)
    assert reaches(plume_after(3600, wind_from_degrees=0), north, east, south, west) == [False, False, True, False]
    assert reaches(plume_after(3600, wind_from_degrees=270), north, east, south, west) == [False, True, False, False]


def test_its_front_and_its_tail_travel_at_the_winds_speed():
    wind = {"wind_from_degrees": 270, "wind_m_per_s": 2, "hours": 1}
    assert reaches(plume_after(100, **wind), (190, 0), (210, 0)) == [True, False]
    assert reaches(plume_after(3700, **wind), (190, 0), (210, 0)) == [False, True]


@pytest.mark.parametrize("distance", [50, 800])
def test_all_that_escapes_passes_each_distance(distance):
    plume = plume_after(3600, wind_from_degrees=270, wind_m_per_s=3, grams_per_second=40)
    across = np.linspace(-2000, 2000, 8001)
    ground = plume.concentration(plume.plant + np.column_stack([np.full_like(across, distance), across]))
    depth = (SOURCE_M + RISING * distance) * np.sqrt(np.pi / 2)  # of half a Gaussian
    assert np.trapezoid(ground, across) * depth * 3 == pytest.approx(40_000)


def test_the_wind_strays_as_far_as_it_is_told_to():
    plume, random, directions = plume_after(0, wind_swing_degrees=20), Random(1), []
    for _ in range(10_000):
        plume.drift(3600, random)
        directions.append(plume.wind_from)
    assert (np.mean(directions), np.std(directions)) == pytest.approx((245, 20), abs=1.5)
