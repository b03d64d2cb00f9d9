"""A forecast as the Python API returns it."""

from typing import Any

import msgspec

from estimator.results.series import SeriesForecast


class Forecast(SeriesForecast, kw_only=True):
    """All that is said about one series. Its attributes are the fields of the documented JSON."""

    def to_json(self) -> str:
        """Return the series object, exactly as `failcast forecast --json` prints it."""
        return msgspec.json.encode(self).decode()

    def to_dict(self) -> dict[str, Any]:
        return msgspec.json.decode(self.to_json(), type=dict[str, Any])

    def to_html(self) -> str:
        """Return a self-contained HTML report."""
        from dashboards.report.render import render_report

        return render_report([self], self.name)

    def __repr__(self) -> str:
        from failcast.cli.terminal.console import plain_text
        from failcast.cli.terminal.forecasts import details

        return plain_text(details(self))

    def _repr_html_(self) -> str:
        from dashboards.report.render import render_chart

        return render_chart(self)
