"""The state-space models that the forecast averages over, and how likely each is before any count is seen.

A component is a behaviour at one dispersion. Rates are on a log scale, so variances are squared relative errors.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from estimator.batches import Floats

# Set by judgement. Real series, most of them from bug trackers, would give fading nearly all of it.
PRIOR_WEIGHTS = {"steady": 0.045, "trending": 0.03, "worsening": 0.02, "turning": 0.025, "bursty": 0.22, "fading": 0.66}
LOW_DISPERSIONS = (1e-8, 3e-5, 0.001, 0.01, 0.05)  # from Poisson's alone to ±22 % on top of it
BREAK_CHANCE = 0.05


class Constants(Struct, kw_only=True, frozen=True):
    """What is learnt from real series, by benchmarks/forecasts/learn_constants.py."""

    bursty_dispersion: float = 0.143  # the most usual
    burst_size: float = 0.504  # the variance that a period adds to the burst, over the dispersion
    burst_damping: float = 0.544
    fading_dispersion: float = 0.0669  # the most usual
    fading_level_variance: float = 0.943  # the variance of the level's step, over the dispersion
    fading_drift: float = 0.132
    collapse_chance: float = 0.053
    collapse_size: float = 0.201
    outlier_chance: float = 0.0185
    forgetting_factor: float = 0.957  # how much of a component's past evidence still counts a period later


class Components(NamedTuple):
    """Columns, with a row for each component. Beside its level, each has one hidden term: a slope, or a burst."""

    prior: Floats
    dispersion: Floats  # variance of one period's rate around the level
    level_variance: Floats  # variance of the level's step
    drift: Floats  # how far that step goes down on average
    loading: Floats  # how much of the hidden term goes into it
    damping: Floats  # how much of the hidden term lasts a period
    term_noise: Floats  # variance of what is added to it
    initial_variance: Floats  # its variance at the start
    outlier_chance: Floats  # of a period that says nothing about the level
    break_chance: Floats  # of the level starting anew
    break_size: Floats  # the typical new level, over the old
    forgetting_factor: Floats


def build_components(learnt: Constants) -> Components:
    calm, turning = np.array(LOW_DISPERSIONS), np.array([0.005, 0.05])
    bursty, fading = np.array([0.1, 0.3, 0.8]), np.array([0.01, 0.035, 0.1, 0.3])
    burst = learnt.burst_size * bursty
    behaviour = partial(_behaviour, learnt.outlier_chance)
    behaviours = [
        behaviour("steady", calm),
        behaviour("trending", calm, loading=1.0, damping=1.0, initial_variance=0.1**2, term_noise=0.01 * calm),
        behaviour("worsening", np.array([0.01, 0.1]), drift=-0.1, loading=1.0, damping=1.0, initial_variance=0.04**2),
        behaviour("turning", turning, loading=0.85, damping=0.85, initial_variance=0.6**2, term_noise=0.1 * turning),
        behaviour(
            "bursty",
            bursty,
            usual=learnt.bursty_dispersion,
            loading=learnt.burst_damping - 1,
            damping=learnt.burst_damping,
            term_noise=burst,
            initial_variance=burst / (1 - learnt.burst_damping**2),
        ),
        behaviour(
            "fading",
            fading,
            usual=learnt.fading_dispersion,
            level_variance=learnt.fading_level_variance * fading,
            drift=learnt.fading_drift,
            break_chance=learnt.collapse_chance,
            break_size=learnt.collapse_size,
        ),
    ]
    table = np.hstack(behaviours)[..., None]
    return Components._make(table)._replace(forgetting_factor=np.array(learnt.forgetting_factor))


def _behaviour(
    outlier_chance: float, name: str, dispersion: Floats, usual: float | None = None, **traits: float | Floats
) -> Floats:
    """A row for each field of `Components`, and a column for each dispersion."""
    odds = np.ones_like(dispersion) if usual is None else np.exp(-0.5 * np.log(dispersion / usual) ** 2)
    roughness = 0.001 + dispersion / (dispersion + 0.01)  # a smooth series seldom has outliers
    values = {
        "prior": PRIOR_WEIGHTS[name] * odds / odds.sum(),
        "dispersion": dispersion,
        "level_variance": 0.02 * dispersion,
        "outlier_chance": outlier_chance * roughness,
        "break_chance": BREAK_CHANCE * roughness,
        "break_size": 1.0,
    } | traits
    return np.array([values.get(field, 0.0) + np.zeros_like(dispersion) for field in Components._fields])
