"""The state-space models that the forecast averages over, and how likely each is before any count is seen.

A component is a behaviour at one dispersion. Rates are on a log scale, so variances are squared relative errors.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from estimator.batches import Floats

LOW_DISPERSIONS = (1e-8, 3e-5, 0.001, 0.01, 0.05)  # chosen: a grid from pure Poisson counts to ±22 % on top of them
DISPERSION_SPREAD = 0.55  # chosen: the prior's standard deviation of the log dispersion
OUTLIER_CHANCE = 0.025  # chosen: one period in 40 of a rough series says nothing about its level
BREAK_CHANCE = 0.05  # chosen: one period in 20 of a rough series starts a new level


class Constants(Struct, kw_only=True, frozen=True):
    """The constants that are tuned on real series, by benchmarks/forecasts/learn_constants.py."""

    wandering_dispersion: float = 0.0321  # the most usual
    wandering_level_variance: float = 0.065  # the variance of the level's step, over the dispersion
    bad_period_chance: float = 0.297
    bursty_odds: float = 0.299  # against wandering
    bursty_dispersion: float = 0.346  # the most usual
    fading_odds: float = 19.5  # against wandering, at the size where it is likeliest
    fading_level_variance: float = 0.148  # of the level's step
    fading_drift: float = 0.128
    collapse_chance: float = 0.0586
    collapse_size: float = 0.132
    rise_chance: float = 0.279  # its upper limit; see priors.py
    forgetting_factor: float = 0.958  # how much of a component's past evidence still counts a period later
    # How the logarithm of a component's prior odds changes with the series' traits; see priors.py.
    fading_by_remoteness: float = -6.27
    fading_by_change: float = 2.82  # by growth less fall: its level moves fastest, and most falls come only once
    fading_by_roughness: float = 0.374
    steady_by_smoothness: float = 5.78
    bursty_by_size: float = -0.57
    dispersion_by_size: float = -0.161
    # The decline of the log rate that divides the plain forecasts' share by e; see priors.py.
    plain_decline: float = 0.105


class Components(NamedTuple):
    """A table with a row for each component. Beside its level, each has one hidden term: a slope, or a burst."""

    prior: Floats
    by_size: Floats  # how its logarithm changes with each of the series' traits
    by_remoteness: Floats
    by_fall: Floats
    by_growth: Floats
    by_roughness: Floats
    by_smoothness: Floats
    dispersion: Floats  # variance of one period's rate around the level
    level_variance: Floats  # variance of the level's step
    drift: Floats  # how far that step goes down on average
    loading: Floats  # how much of the hidden term goes into it
    damping: Floats  # how much of the hidden term lasts a period
    term_noise: Floats  # variance of what is added to it
    initial_variance: Floats  # its variance at the start
    bad_period_chance: Floats  # of a period somewhat worse than the level: real counts are skewed upwards
    outlier_chance: Floats  # of a period that says nothing about the level
    break_chance: Floats  # of the level starting anew
    break_size: Floats  # the typical new level, over the old
    rise_chance: Floats  # of all coming periods being far worse than the past suggests
    plain_share: Floats  # the most weight that the plain forecasts get; none where a regular fleet has a narrower band
    forgetting_factor: Floats
    plain_decline: Floats


def build_components(learnt: Constants) -> Components:
    """Return the table of components, with prior odds stated against those of wandering.

    Real series are seldom as regular as the first four behaviours, so their numbers are chosen, for fleets that are.
    """
    calm, turning = np.array(LOW_DISPERSIONS), np.array([0.005, 0.05])
    wandering, bursty = np.array([0.005, 0.02, 0.06, 0.2]), np.array([0.1, 0.3, 0.8])
    behaviours = {
        "steady": _behaviour(0.05, calm[:3], by_smoothness=learnt.steady_by_smoothness),
        "trending": _behaviour(0.04, calm, loading=1.0, damping=1.0, initial_variance=0.1**2, term_noise=0.01 * calm),
        "worsening": _behaviour(
            0.03, np.array([0.01, 0.1]), drift=-0.1, loading=1.0, damping=1.0, initial_variance=0.04**2
        ),
        "turning": _behaviour(
            0.03,
            turning,
            by_fall=3.0,
            by_growth=7.0,
            loading=0.85,
            damping=0.85,
            initial_variance=0.6**2,
            term_noise=0.1 * turning,
        ),
        "wandering": _behaviour(
            _around(learnt.wandering_dispersion, wandering),
            wandering,
            by_size=learnt.dispersion_by_size * np.log(wandering / learnt.wandering_dispersion),
            level_variance=learnt.wandering_level_variance * wandering,
            bad_period_chance=learnt.bad_period_chance,
            break_chance=0.008,
            plain_share=1.0,
            rise_chance=learnt.rise_chance / 2,
        ),
        "bursty": _behaviour(
            learnt.bursty_odds * _around(learnt.bursty_dispersion, bursty),
            bursty,
            by_size=learnt.bursty_by_size,
            loading=-0.5,
            damping=0.5,
            term_noise=0.5 * bursty,
            initial_variance=0.5 * bursty / (1 - 0.5**2),
            bad_period_chance=learnt.bad_period_chance / 2,
            plain_share=1.0,
            rise_chance=learnt.rise_chance / 2,
        ),
        "fading": _behaviour(
            learnt.fading_odds * np.array([0.6, 0.4]),
            np.array([0.02, 0.06]),
            by_remoteness=learnt.fading_by_remoteness,
            by_fall=-learnt.fading_by_change,
            by_growth=learnt.fading_by_change,
            by_roughness=learnt.fading_by_roughness,
            level_variance=learnt.fading_level_variance * np.array([0.6, 1.6]),
            drift=learnt.fading_drift,
            break_chance=learnt.collapse_chance,
            break_size=learnt.collapse_size,
            plain_share=1.0,
            rise_chance=learnt.rise_chance,
        ),
    }
    table = Components._make(np.hstack(list(behaviours.values()))[..., None])
    return table._replace(
        prior=table.prior / table.prior.sum(),
        forgetting_factor=np.array(learnt.forgetting_factor),
        plain_decline=np.array(learnt.plain_decline),
    )


def _around(usual: float, dispersions: Floats) -> Floats:
    """Return log-normal prior weights for the dispersions, centred on the usual one."""
    odds: Floats = np.exp(-0.5 * (np.log(dispersions / usual) / DISPERSION_SPREAD) ** 2)
    return odds / float(odds.sum())


def _behaviour(odds: float | Floats, dispersion: Floats, **columns: float | Floats) -> Floats:
    """Return a row for each field of `Components` and a column for each dispersion, which share a single `odds`."""
    roughness = 0.001 + dispersion / (dispersion + 0.01)  # a smooth series seldom has outliers
    values = {
        "prior": odds if np.ndim(odds) else odds / len(dispersion),
        "dispersion": dispersion,
        "level_variance": 0.02 * dispersion,
        "outlier_chance": OUTLIER_CHANCE * roughness,
        "break_chance": BREAK_CHANCE * roughness,
        "break_size": 1.0,
    } | columns
    return np.array([values.get(field, 0.0) + np.zeros_like(dispersion) for field in Components._fields])
