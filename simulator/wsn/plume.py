"""The gas of an accident: a Gaussian plume at ground level, which turns with the wind."""

import math
from random import Random

import numpy as np
from numpy.typing import NDArray

from simulator.reports import HOUR
from simulator.wsn.field import Field, Points
from simulator.wsn.scenario import Accident

SOURCE_M = 5.0  # chosen: the plume's standard deviation at the plant, in metres
WIDENING, RISING = 0.2, 0.1  # chosen: its growth sideways and upwards, for each metre downwind
WIND_MEMORY_SECONDS = 3 * HOUR  # chosen: the correlation time of the wind's direction


class Plume:
    def __init__(self, accident: Accident, field: Field) -> None:
        self.accident = accident
        low, high = field.bounds
        self.plant = low + (high - low) * accident.plant
        self.wind_from = accident.wind_from_degrees
        self.age = 0.0
        crossing = float(np.linalg.norm(high - low)) / accident.wind_m_per_s
        self.lifetime = accident.hours * HOUR + crossing  # until the last of the gas has left the field

    def drift(self, seconds: float, random: Random) -> None:
        """Advance the plume by `seconds`.

        The wind strays at random and is drawn back to its mean (Ornstein-Uhlenbeck).
        """
        mean, kept = self.accident.wind_from_degrees, math.exp(-seconds / WIND_MEMORY_SECONDS)
        swing = self.accident.wind_swing_degrees * math.sqrt(1 - kept**2)
        self.wind_from = random.gauss(mean + kept * (self.wind_from - mean), swing)
        self.age += seconds

    def concentration(self, points: Points) -> NDArray[np.float64]:
        """Return the concentration of the gas at each point, in mg/m³."""
        accident, angle = self.accident, math.radians(self.wind_from)
        east, north = (points - self.plant).T
        along = -east * math.sin(angle) - north * math.cos(angle)
        across = east * math.cos(angle) - north * math.sin(angle)
        released = self.age - along / accident.wind_m_per_s
        width, height = SOURCE_M + WIDENING * np.abs(along), SOURCE_M + RISING * np.abs(along)
        on_axis = 1000 * accident.grams_per_second / (math.pi * accident.wind_m_per_s * width * height)
        reached = (along >= 0) & (released >= 0) & (released <= accident.hours * HOUR)
        return np.where(reached, on_axis * np.exp(-0.5 * (across / width) ** 2), 0.0)
