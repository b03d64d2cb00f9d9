"""The stories that a series may follow, and how likely each is before any count is seen.

A story is a behaviour at one size of scatter. Rates are on a log scale, so variances are squared relative errors.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from estimator.batches import Floats

# Set by judgement. Real series, most of them from bug trackers, would give fading nearly all of it.
SHARES = {"steady": 0.045, "trending": 0.03, "worsening": 0.02, "turning": 0.025, "bursty": 0.22, "fading": 0.66}
CALM_SCATTERS = (1e-8, 3e-5, 0.001, 0.01, 0.05)  # from Poisson's alone to ±22 % on top of it
BREAK_CHANCE = 0.05


class Constants(Struct, kw_only=True, frozen=True):
    """What is learnt from real series, by benchmarks/forecasts/learn_constants.py."""

    bursty_scatter: float = 0.143  # the most usual
    burst_size: float = 0.504  # the variance that a period adds to the burst, over the scatter
    burst_kept: float = 0.544
    fading_scatter: float = 0.0669  # the most usual
    fading_wander: float = 0.943  # the variance of the level's step, over the scatter
    fading_pace: float = 0.132
    collapse_chance: float = 0.053
    collapse_size: float = 0.201
    storm_chance: float = 0.0185
    memory: float = 0.957  # how much of a story's record still counts a period later


class Stories(NamedTuple):
    """Columns, with a row for each story. Beside its level, a story has one hidden term: a slope, or a burst."""

    prior: Floats
    scatter: Floats  # variance of one period's rate around the level
    wander: Floats  # variance of the level's step
    fall: Floats  # how far that step goes down on average
    push: Floats  # how much of the hidden term goes into it
    kept: Floats  # how much of the hidden term lasts a period
    renewal: Floats  # variance of what is added to it
    initial: Floats  # its variance at the start
    storm_chance: Floats  # of a period that says nothing about the level
    break_chance: Floats  # of the level starting anew
    break_size: Floats  # the typical new level, over the old
    memory: Floats


def tell_stories(learnt: Constants) -> Stories:
    calm, turning = np.array(CALM_SCATTERS), np.array([0.005, 0.05])
    bursty, fading = np.array([0.1, 0.3, 0.8]), np.array([0.01, 0.035, 0.1, 0.3])
    burst = learnt.burst_size * bursty
    behaviour = partial(_behaviour, learnt.storm_chance)
    behaviours = [
        behaviour("steady", calm),
        behaviour("trending", calm, push=1.0, kept=1.0, initial=0.1**2, renewal=0.01 * calm),
        behaviour("worsening", np.array([0.01, 0.1]), fall=-0.1, push=1.0, kept=1.0, initial=0.04**2),
        behaviour("turning", turning, push=0.85, kept=0.85, initial=0.6**2, renewal=0.1 * turning),
        behaviour(
            "bursty",
            bursty,
            usual=learnt.bursty_scatter,
            push=learnt.burst_kept - 1,
            kept=learnt.burst_kept,
            renewal=burst,
            initial=burst / (1 - learnt.burst_kept**2),
        ),
        behaviour(
            "fading",
            fading,
            usual=learnt.fading_scatter,
            wander=learnt.fading_wander * fading,
            fall=learnt.fading_pace,
            break_chance=learnt.collapse_chance,
            break_size=learnt.collapse_size,
        ),
    ]
    table = np.hstack(behaviours)[..., None]
    return Stories._make(table)._replace(memory=np.array(learnt.memory))


def _behaviour(
    storm_chance: float, name: str, scatter: Floats, usual: float | None = None, **traits: float | Floats
) -> Floats:
    """A row for each field of `Stories`, and a column for each scatter."""
    odds = np.ones_like(scatter) if usual is None else np.exp(-0.5 * np.log(scatter / usual) ** 2)
    roughness = 0.001 + scatter / (scatter + 0.01)  # a series that scatters little is seldom surprising
    values = {
        "prior": SHARES[name] * odds / odds.sum(),
        "scatter": scatter,
        "wander": 0.02 * scatter,
        "storm_chance": storm_chance * roughness,
        "break_chance": BREAK_CHANCE * roughness,
        "break_size": 1.0,
    } | traits
    return np.array([values.get(field, 0.0) + np.zeros_like(scatter) for field in Stories._fields])
