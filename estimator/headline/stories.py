"""The stories that a series may follow, and how likely each is before any count is seen.

A story is a behaviour at one size of scatter. Rates are on a log scale, so variances are squared relative errors.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from estimator.batches import Floats

ALL_SCATTERS = (1e-7, 1e-5, 2e-4, 0.002, 0.01, 0.035, 0.1, 0.3)  # from Poisson's alone to ±55 % on top of it
WIDE_SCATTERS = (0.01, 0.035, 0.1, 0.3, 0.8)


class Constants(Struct, kw_only=True, frozen=True):
    """Learnt by benchmarks/learn_constants.py."""

    usual_scatter: float = 0.12
    scatter_spread: float = 0.9
    bursty_odds: float = 1.5
    fading_odds: float = 6.0
    burst_size: float = 0.4
    burst_kept: float = 0.65
    fading_wander: float = 0.8
    fading_pace: float = 0.08
    collapse_chance: float = 0.03
    collapse_size: float = 0.3
    break_chance: float = 0.03
    storm_chance: float = 0.015
    storm_size: float = 3.0
    memory: float = 0.95
    trend_odds: float = 1.0
    turn_odds: float = 0.3
    slope: float = 0.01
    slope_noise: float = 0.003
    wander: float = 0.02
    calm: float = 0.03
    turn_slope: float = 0.2
    turn_noise: float = 0.1
    turn_kept: float = 0.85
    fresh: float = 0.3
    start: float = 0.7
    surprise: float = 0.7
    bursty_scatter: float = 1.0
    break_size: float = 1.0


class Stories(NamedTuple):
    """A value for each story. Beside its level, a story has one hidden term: a slope, or the burst in progress."""

    prior: Floats
    scatter: Floats  # variance of one period's rate around the level
    wander: Floats  # variance of the level's step
    drift: Floats  # its mean
    push: Floats  # how much of the hidden term goes into that step
    kept: Floats  # how much of the hidden term lasts a period
    renewal: Floats  # variance of what is added to it
    initial: Floats  # its variance at the start
    storm_chance: Floats  # of a period that says nothing about the level
    break_chance: Floats  # of the level starting anew
    break_size: Floats  # the typical new level, over the old
    c: Constants


def tell_stories(c: Constants) -> Stories:
    every, wide = np.array(ALL_SCATTERS), np.array(WIDE_SCATTERS)

    def behaviour(
        scatter: Floats, odds: float, calm: float = 0.0, centre: float = 1.0, **traits: float | Floats
    ) -> Floats:
        usual = np.exp(-0.5 * (np.log(scatter / c.usual_scatter / centre) / c.scatter_spread) ** 2)
        roughness = 0.02 + scatter / (scatter + 0.01)  # a series that scatters little is seldom surprising
        values = {
            "prior": odds * (usual / usual.sum() + calm),
            "scatter": scatter,
            "wander": c.wander * scatter,
            "storm_chance": c.storm_chance * roughness,
            "break_chance": c.break_chance * roughness,
            "break_size": c.break_size,
        } | traits
        return np.array([values.get(name, 0.0) + np.zeros_like(scatter) for name in Stories._fields[:-1]])

    burst = c.burst_size * wide
    table = np.hstack(
        [
            behaviour(every, 1.0, c.calm),
            behaviour(every, c.trend_odds, c.calm, push=1.0, kept=1.0, initial=c.slope, renewal=c.slope_noise * every),
            behaviour(
                wide[:3],
                c.turn_odds,
                1.0,
                push=c.turn_kept,
                kept=c.turn_kept,
                initial=c.turn_slope,
                renewal=c.turn_noise * wide[:3],
            ),
            behaviour(
                wide[2:],
                c.bursty_odds,
                centre=c.bursty_scatter,
                push=c.burst_kept - 1,
                kept=c.burst_kept,
                renewal=burst[2:],
                initial=burst[2:] / (1 - c.burst_kept**2),
            ),
            behaviour(
                wide[:4],
                c.fading_odds,
                wander=c.fading_wander * wide[:4],
                drift=-c.fading_pace,
                break_chance=c.collapse_chance,
                break_size=c.collapse_size,
            ),
        ]
    )
    table[0] /= table[0].sum()
    return Stories._make([*table, c])
