"""The templates' environment. Everything that they print is escaped."""

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from dashboards.display import assets
from dashboards.display.charts import days, periods
from dashboards.summaries import catalogue, conclusion, timeline
from dashboards.summaries.series import versioned
from estimator.results.models import FIELD_MODELS
from storage.domain import number_formats as numbers
from storage.domain.conditions import NOTABLE_RISK

FILTERS = (
    numbers.ago,
    numbers.availability,
    numbers.counted,
    numbers.duration,
    numbers.figure,
    numbers.percent,
    numbers.probability,
    numbers.whole,
    timeline.day_label,
)
FUNCTIONS = (
    assets.map_style_id,
    catalogue.rankings,
    days.running_chart,
    days.versions_chart,
    periods.catalogue_chart,
    periods.failures_chart,
    periods.field_models_chart,
    periods.rate_chart,
    periods.sparkline,
    conclusion.conclusion,
    conclusion.current_gate,
    conclusion.headline,
    conclusion.verdict_of,
    conclusion.verdict_on_models,
    versioned,
    timeline.labels_of,
    timeline.next_period_name,
    timeline.period_rows,
)


def share(part: float | None) -> str:
    """Unlike a chance, a share can be all or none."""
    return numbers.UNKNOWN if part is None else "<1 %" if 0 < part < 0.005 else f"{100 * part:.0f} %"


def single_quoted(text: str) -> Markup:
    """For an attribute in single quotes. JSON is half the size if its own quotes are left alone."""
    return Markup(str(escape(text)).replace("&#34;", '"'))


def environment(package: str) -> Environment:
    """The templates of `package`, and the shared ones."""
    templates = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader("dashboards.display")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update({function.__name__: function for function in (*FILTERS, share, single_quoted)})
    templates.globals.update(
        {function.__name__: function for function in FUNCTIONS}, FIELD_MODELS=FIELD_MODELS, NOTABLE_RISK=NOTABLE_RISK
    )
    return templates
