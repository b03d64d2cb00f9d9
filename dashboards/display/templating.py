"""The templates' environment. Everything that they print is escaped."""

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from dashboards.display import assets
from dashboards.display.charts import days, periods
from dashboards.summaries import catalogue, conclusion, timeline
from dashboards.summaries.gate_facts import gate_facts
from dashboards.summaries.headline import headline
from dashboards.summaries.names import LONGEST_NAME, shortened
from dashboards.summaries.series import running_label, versioned
from estimator.results.models import FIELD_MODELS
from storage.domain import number_formats as numbers
from storage.domain.conditions import NOTABLE_RISK
from storage.domain.findings import share_text

FILTERS = (
    numbers.ago,
    numbers.availability,
    numbers.counted,
    numbers.duration,
    numbers.figure,
    numbers.percent,
    numbers.probability,
    numbers.whole,
    shortened,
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
    gate_facts,
    headline,
    conclusion.verdict_on_models,
    running_label,
    versioned,
    timeline.labels_of,
    timeline.next_period_name,
    timeline.period_rows,
)


def single_quoted(text: str) -> Markup:
    """Escape text for an attribute in single quotes. JSON is half the size if its own quotes are left alone."""
    return Markup(str(escape(text)).replace("&#34;", '"'))


def environment(package: str) -> Environment:
    """Return an environment with the templates of `package`, and the shared ones."""
    templates = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader("dashboards.display")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update({function.__name__: function for function in (*FILTERS, single_quoted)}, share=share_text)
    templates.globals.update(
        {function.__name__: function for function in FUNCTIONS},
        FIELD_MODELS=FIELD_MODELS,
        LONGEST_NAME=LONGEST_NAME,
        NOTABLE_RISK=NOTABLE_RISK,
    )
    return templates
