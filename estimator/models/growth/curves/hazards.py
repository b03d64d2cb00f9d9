"""Models of the times between failures."""

from dataclasses import replace

import numpy as np

from estimator.batches import Floats
from estimator.models.growth.model import Hazard, HiddenFaults
from estimator.models.growth.search import Axis

FAULTS_LEFT = Axis(0.01, 1e6, least=1e-9, most=1e13)

JELINSKI_MORANDA = Hazard(
    name="jelinski-moranda",
    formula="φ(N − i + 1) before the i-th failure",
    assumes="N faults, all equally likely to strike; each is fixed at once.",
    axis=FAULTS_LEFT,
    shape=lambda left, n, i: (n - i + left) / (n + left),
    mean=lambda left, n, first, i, t: (n - i + left) * -np.expm1(-first / (n + left) * t),
    params=lambda left, n, first: {"N": n + left, "phi": first / (n + left)},
    finite=True,
)
GEOMETRIC = Hazard(
    name="geometric",
    aliases=("moranda",),
    formula="D·k^(i−1) before the i-th failure",
    assumes="Each fix cuts the hazard by the same share, and failures never end.",
    axis=Axis(0.01, 100, most=600),  # −n·ln k
    shape=lambda fall, n, i: np.exp(-fall * i / n),
    mean=lambda fall, n, first, i, t: np.log1p(first * np.exp(-fall * i / n) * np.expm1(fall / n) * t) * n / fall,
    params=lambda fall, n, first: {"D": first, "k": np.exp(-fall / n)},
    finite=False,
)
SCHICK_WOLVERTON = replace(
    JELINSKI_MORANDA,
    name="schick-wolverton",
    formula="φ(N − i + 1)·t before the i-th failure, t since the last",
    assumes="N faults, and the hazard grows with the time since the last failure.",
    power=2,
    # With r faults left the mean wait is √(π/2φr), so √r falls steadily.
    mean=lambda left, n, first, i, t: _falling_root(n - i + left, np.sqrt(first / (n + left) / (2 * np.pi)) * t),
)
GOEL_OKUMOTO_IMPERFECT = replace(
    JELINSKI_MORANDA,
    name="goel-okumoto-imperfect",
    formula="λ(N − p(i − 1)) before the i-th failure",
    assumes="N faults, and a fix works with chance p.",
    params=lambda left, n, first: {"N": n + left, "lambda": first / (n + left)},
    imperfect_fixes=True,
)
CHANG_LIU = HiddenFaults(
    name="chang-liu",
    formula="φN, where N is Poisson with mean a at first, and falls by one with chance p at each failure",
    assumes="A fix works with chance p, and nobody sees whether it did. Past 500 failures, fitted only when named.",
    most_unnamed=500,
    imperfect_fixes=True,
)


def _falling_root(faults: Floats, fall: Floats) -> Floats:
    """Return the faults found while the square root of the faults left falls by `fall`."""
    fall = np.minimum(fall, np.sqrt(faults))
    return np.asarray(fall * (2 * np.sqrt(faults) - fall))


MODELS = (JELINSKI_MORANDA, GEOMETRIC, SCHICK_WOLVERTON, GOEL_OKUMOTO_IMPERFECT, CHANG_LIU)
