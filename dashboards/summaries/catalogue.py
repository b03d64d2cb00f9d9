"""The growth models of a result, ranked."""

from estimator.results.models import ModelFit
from estimator.results.series import SeriesForecast


def rankings(result: SeriesForecast) -> dict[str, dict[str, ModelFit]]:
    """Return the growth models' fits, the best first, grouped by the data that they were fitted on.

    Likelihoods of different data cannot be compared.
    """
    growths = {name: fit.growth for name, fit in result.models.items() if fit.growth and fit.verdict != "failed"}
    groups: dict[str, dict[str, ModelFit]] = {}
    for name in sorted(growths, key=lambda name: growths[name].rank or len(growths) + 1):
        groups.setdefault(growths[name].data.replace("-", " "), {})[name] = result.models[name]
    return groups
