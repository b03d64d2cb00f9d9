"""`failcast simulate`: devices that publish over MQTT."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from failcast.cli.options.connections import Connections
from failcast.cli.options.file_options import FileOptions
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, progress, show, show_json
from failcast.errors import UsageError
from failcast.runtime.service import now
from simulator.fleet import DEVICES, SEED
from simulator.wsn.scenario import MAX_DAYS, MAX_NODES

if TYPE_CHECKING:
    from failcast.config.settings import Settings
    from simulator.reports import Simulation
    from simulator.wsn.run import NetworkRun

MAP_FORMATS = (".png", ".svg", ".pdf", ".jpg")

simulate = typer.Typer(no_args_is_help=True)
app = typer.Typer()
app.add_typer(
    simulate,
    name="simulate",
    rich_help_panel="Devices' messages",
    help="Publish a file's failures, or a simulated fleet's, to the broker.",
)


def _positive(value: float | None) -> float | None:
    if value is not None and not 1e-6 <= value <= 1e15:
        raise typer.BadParameter("it must be a number above 0")
    return value


@dataclass
class Pace:
    speed: Annotated[
        float | None,
        Option(
            help="Times faster than life: 86400 is a day a second.",
            show_default="as fast as it can",
            callback=_positive,
        ),
    ] = None
    rate: Annotated[
        int, Option(help="The most messages a second, so that the broker drops none; 0 lifts the limit.", min=0)
    ] = 1000

    def publish(self, simulation: "Simulation", settings: "Settings", notes: Sequence[str] = ()) -> str:
        """Publish the simulation, and return a line that says what the broker confirmed.

        `notes` are printed only once the broker answers, so that an error stands alone.
        """
        from ingest.mqtt.connection.broker import Broker, connect
        from ingest.mqtt.one_off.probe import dot_escaper
        from simulator.publisher import publish

        broker = settings.require_broker()
        timeline = simulation.timeline() if self.speed else []
        client = connect(broker, settings.mqtt)
        for line in notes:
            note(line)
        if self.speed and timeline:
            seconds = max((timeline[-1].sent - timeline[0].sent) / self.speed, len(timeline) / (self.rate or 1e4))
            note(f"At this speed it takes about {timedelta(seconds=round(min(seconds, 1e13)))}.")
        with progress("Reports published") as advance:
            spell = dot_escaper(Broker(broker, settings.mqtt))
            messages = (message._replace(topic=spell(message.topic)) for message in timeline or simulation.messages())
            sent = publish(client, messages, speed=self.speed, rate=self.rate, progress=advance)
        if sent.unheard:
            note(f"Nobody was subscribed to {sent.unheard:,} messages. Start `failcast ingest`, then send them again.")
        return f"The broker confirmed {sent.reports:,} reports in {sent.messages:,} messages."


@simulate.command()
@option_groups
def replay(
    path: Annotated[str, Argument(metavar="FILE", help="Failures, outages, sensor readings or monthly counts.")],
    pace: Pace,
    file: FileOptions,
    connections: Connections,
    end_today: Annotated[bool, Option("--end-today", help="Shift all times so that the file ends today.")] = False,
    interval: Annotated[
        float | None,
        Option(
            metavar="SECONDS",
            help="The time between a sensor's readings.",
            show_default="its median",
            callback=_positive,
        ),
    ] = None,
    gap: Annotated[
        float | None,
        Option(
            metavar="SECONDS",
            help="A longer silence of a sensor is an outage.",
            show_default="5 intervals",
            callback=_positive,
        ),
    ] = None,
) -> None:
    """Publish a file as its devices would have. Doing it twice adds nothing."""
    from failcast.runtime.replay import Replay
    from ingest.files.reader import read_history
    from simulator.reports import Simulation
    from storage.domain.periods import Period

    settings = connections.settings()
    with progress("Reading") as advance:
        history = read_history(path, file.read_options(settings.zone, Period.MONTH), advance)
    notes = [history.reading, *history.warnings]
    reports = Replay(now=now(), note=notes.append, end_today=end_today, interval=interval, gap=gap).reports(history)
    show(pace.publish(Simulation(reports), settings, notes))


@simulate.command()
@option_groups
def fleet(
    pace: Pace,
    connections: Connections,
    seed: Annotated[int, Option(help="The same seed gives the same monthly counts.")] = SEED,
    devices: Annotated[int, Option(help="The size of the fleet.", min=3, max=1_000_000)] = DEVICES,
    canary: Annotated[bool, Option("--canary", help="Add the demo's 100 meters, whose roll-out must stop.")] = False,
) -> None:
    """Publish 18 months of a seeded fleet with five releases, of which radio 2.2 gets worse."""
    from simulator.canary import with_canary
    from simulator.fleet import fleet

    simulation = fleet(now(), seed=seed, devices=devices)
    if canary:
        simulation = with_canary(simulation, now(), seed)
    show(pace.publish(simulation, connections.settings()))
    _suggest(simulation)


def _output(holds: str, *names: str) -> object:
    return Option(*names, metavar="FILE", help=f"Write {holds}.", dir_okay=False, callback=_in_a_folder)


def _in_a_folder(path: Path | None) -> Path | None:
    if path and not path.parent.is_dir():
        raise UsageError(f"cannot write {path}: there is no folder {path.parent}")
    return path


@simulate.command()
@option_groups
def wsn(
    pace: Pace,
    connections: Connections,
    scenario: Annotated[str, Argument(help="A TOML file, or quiet, emergency or bad-rollout.")] = "quiet",
    product: Annotated[str | None, Option(help="In place of the scenario's product.")] = None,
    seed: Annotated[int | None, Option(help="In place of its seed.", min=0)] = None,
    days: Annotated[int | None, Option(help="In place of its length.", min=1, max=MAX_DAYS)] = None,
    nodes: Annotated[int | None, Option(help="In place of its number of nodes.", min=1, max=MAX_NODES)] = None,
    positions: Annotated[Path | None, Option(metavar="FILE", help="The nodes, as node,x_m,y_m.")] = None,
    picture: Annotated[Path | None, _output("a map, as PNG, SVG, PDF or JPG", "--map")] = None,
    truth: Annotated[Path | None, _output("the ground truth: every failure, as CSV")] = None,
    outages: Annotated[Path | None, _output("the outages, as a log that replay reads")] = None,
    publish: Annotated[bool, Option(help="Publish the reports, if a broker is set.")] = True,
    as_json: Annotated[bool, Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Simulate a wireless sensor network up to today, print a summary, and publish what its nodes report."""
    from failcast.cli.terminal.simulation import show_summary
    from failcast.extras import require
    from failcast.runtime.scenarios import run_scenario, write_outages, write_truth
    from simulator.wsn.summary import summarise

    settings = connections.settings()
    if picture:
        require("map", "matplotlib")
        if picture.suffix.lower() not in MAP_FORMATS:
            raise UsageError(f"--map {picture}: the name must end in one of {', '.join(MAP_FORMATS)}")
    outcome = run_scenario(scenario, now(), product=product, seed=seed, days=days, nodes=nodes, positions=positions)
    (show_json if as_json else show_summary)(summarise(outcome))
    if truth:
        _write(write_truth, outcome, truth)
    if outages:
        _write(write_outages, outcome, outages)
    if picture:
        from simulator.wsn.map import draw_map

        _write(draw_map, outcome, picture)
    if publish and settings.broker:
        note(pace.publish(outcome.simulation, settings))
        _suggest(outcome.simulation)
    elif publish:
        note("No broker is set, so nothing was published; add --broker mqtt://HOST.")


def _write(writer: Callable[["NetworkRun", Path], None], outcome: "NetworkRun", path: Path) -> None:
    try:
        writer(outcome, path)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror or error}") from error


def _suggest(simulation: "Simulation") -> None:
    if simulation.targets:
        targets = ", ".join(
            "{ " + ", ".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in target.items()) + " }"
            for target in simulation.targets
        )
        note("Settings that suit it, for the top of failcast.toml:")
        note(f'  period = "{simulation.period}"')
        note(f"  targets = [{targets}]")
