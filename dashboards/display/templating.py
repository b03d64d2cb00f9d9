"""The templates' environment. Everything that they print is escaped."""

from pathlib import Path

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from dashboards.display import charts
from dashboards.summaries import catalogue, conclusion, timeline
from dashboards.summaries.series import versioned
from estimator.results.models import FIELD_MODELS
from storage.domain import number_formats as numbers

STATIC = Path(__file__).parent / "static"
FILTERS = (
    numbers.ago,
    numbers.availability,
    numbers.counted,
    numbers.duration,
    numbers.figure,
    numbers.percent,
    numbers.probability,
)
FUNCTIONS = (
    catalogue.rankings,
    charts.catalogue_chart,
    charts.failures_chart,
    charts.rate_chart,
    charts.sparkline,
    conclusion.conclusion,
    conclusion.headline,
    conclusion.verdict_on_models,
    versioned,
    timeline.labels_of,
    timeline.next_period_name,
    timeline.period_rows,
)


def environment(package: str) -> Environment:
    """The templates of `package`, and the shared ones."""
    templates = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader("dashboards.display")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update({function.__name__: function for function in FILTERS})
    templates.globals.update({function.__name__: function for function in FUNCTIONS}, FIELD_MODELS=FIELD_MODELS)
    return templates
