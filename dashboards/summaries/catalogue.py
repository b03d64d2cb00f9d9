"""The growth models of a result, ranked."""

from estimator.results.models import ModelFit
from estimator.results.series import SeriesForecast


def rankings(result: SeriesForecast) -> dict[str, dict[str, ModelFit]]:
    """The fits, the best first, under the words for the data that they share: no other likelihoods compare."""
    growths = {name: fit.growth for name, fit in result.models.items() if fit.growth and fit.verdict != "failed"}
    groups: dict[str, dict[str, ModelFit]] = {}
    for name in sorted(growths, key=lambda name: growths[name].rank or len(growths) + 1):
        groups.setdefault(growths[name].data.replace("-", " "), {})[name] = result.models[name]
    return groups
