"""`forecast` and `backtest`: a file in, results out, with no database or broker."""

import gc
import sys
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.file_options import FileOptions
from failcast.cli.options.groups import option_groups
from failcast.cli.options.growth_options import GrowthFlags
from failcast.cli.options.output import Json
from failcast.cli.terminal.console import note, progress, show_json
from failcast.errors import UsageError

if TYPE_CHECKING:
    from failcast.api.result import Forecast
    from storage.domain.series import Series

app = typer.Typer()


@dataclass
class Request:
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="A failure history: CSV, xlsx, JSON and more, or - for standard input."),
    ]
    json: Json = False
    horizon: Annotated[int, typer.Option(metavar="N", help="How many periods to forecast.")] = 6
    lifetime: Annotated[
        int | None, typer.Option(metavar="T", help="The periods, from the first, that the total N_T covers.")
    ] = None
    models: Annotated[str, typer.Option(metavar="A,B|all", help="Also fit these; see `failcast models`.")] = ""
    only: Annotated[str | None, typer.Option(metavar="NAME", help="Show just this series or version.")] = None
    as_of: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="Today's date, for an old log.")
    ] = None


@app.command(rich_help_panel="Files")
@option_groups
def forecast(
    request: Request,
    reading: FileOptions,
    growth: GrowthFlags,
    connections: Connections,
    report: Annotated[
        Path | None, typer.Option(metavar="OUT.html", help="Also write a report.", dir_okay=False)
    ] = None,
    exceed: Annotated[
        float | None, typer.Option(metavar="N", min=0, help="Also give the chance of more than N failures in step 1.")
    ] = None,
) -> None:
    """Fit and forecast a failure history."""
    from failcast.api import forecast_all

    if growth != GrowthFlags() and not request.models:
        raise UsageError("goals, costs and the other options of growth models need --models, such as --models all")
    series = _read(request, reading, connections)
    if request.json and not report and exceed is None and request.only is None:
        _stream_json(series, request, growth)
        return
    with progress("Fitting") as advance:
        results = forecast_all(
            _with_predecessors(series, request.only),
            horizon=request.horizon,
            lifetime=request.lifetime,
            models=request.models,
            growth=growth.options(),
            progress=advance,
        )
    results = [result for result in results if request.only in (None, result.name, result.version)]
    if report:
        _write_report(results, report, request.file)
    chances = {} if exceed is None else {one.name: one.chance_above(exceed) for one in results if one.best_forecast}
    if request.json:
        show_json({"series": results} | ({} if exceed is None else {"exceed": {"count": exceed, "chances": chances}}))
    else:
        from failcast.cli.terminal.forecasts import show_forecasts

        show_forecasts(results, exceed, chances)


@app.command(rich_help_panel="Files")
@option_groups
def backtest(request: Request, reading: FileOptions, growth: GrowthFlags, connections: Connections) -> None:
    """Show how each model would have done on a failure history."""
    from estimator.backtest.scores import backtest_series
    from failcast.api import forecast_options
    from failcast.cli.terminal.backtest import show_backtest

    options = forecast_options(request.horizon, request.lifetime, request.models, growth.options())
    series = [one for one in _read(request, reading, connections) if request.only in (None, one.name, one.version)]
    with progress("Backtesting") as advance:
        results = backtest_series(series, options, advance)
    if request.json:
        show_json({"series": results})
    else:
        show_backtest(results)


def _read(request: Request, reading: FileOptions, connections: Connections) -> list["Series"]:
    from failcast.runtime.service import now
    from ingest.files.histories.series import to_series
    from ingest.files.reader import read_history
    from storage.domain.periods import Period

    settings = connections.settings()
    zone = settings.zone
    options = reading.read_options(zone, None if settings.period is Period.MONTH else settings.period)
    with progress("Reading") as advance:
        history = read_history(request.file, options, advance)
    today = (request.as_of or now().astimezone(zone)).date()
    warnings = list(history.warnings)
    series = to_series(history, options, today, warnings.append, stated=request.as_of is not None)
    if not any(request.only in (None, one.name, one.version) for one in series):
        names = ", ".join(one.name for one in series[:10]) + (", ..." if len(series) > 10 else "")
        raise UsageError(f"{request.file} has no series {request.only!r}; it has {names}")
    for line in (history.reading, *warnings):
        note(line)
    return series


def _stream_json(series: list["Series"], request: Request, growth: GrowthFlags) -> None:
    """Print each result as it comes, so that memory does not grow with their number."""
    from msgspec.json import encode

    from estimator.pipeline import forecast_lazily
    from estimator.rollout.comparison import compare_all
    from failcast.api import forecast_options

    options = forecast_options(request.horizon, request.lifetime, request.models, growth.options())
    gc.disable()  # results hold no cycles, and looking for some takes a tenth of the time
    try:
        with progress("Fitting") as advance:
            for position, result in enumerate(forecast_lazily(series, compare_all(series), options, advance)):
                sys.stdout.buffer.write((b"," if position else b'{"series":[') + encode(result))
    finally:
        gc.enable()
    sys.stdout.buffer.write(b"]}\n")


def _with_predecessors(series: list["Series"], only: str | None) -> list["Series"]:
    """Return the series asked for, and the other releases of their products, which they are compared with."""
    products = {one.product for one in series if one.version and only in (one.name, one.version)}
    return [one for one in series if only in (None, one.name) or (one.version and one.product in products)]


def _write_report(results: list["Forecast"], path: Path, source: str) -> None:
    from dashboards.report.render import render_report

    if path.exists() and Path(source).exists() and path.samefile(source):
        raise UsageError(f"--report would overwrite {source}")
    try:
        path.write_text(render_report(results, "Standard input" if source == "-" else Path(source).name), "utf-8")
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None
    note(f"Wrote {path}")
