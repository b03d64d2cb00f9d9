"""`failcast demo`: a simulated fleet goes the whole way, through MQTT, SQL and the estimator."""

import dataclasses
import logging
import os
import threading
import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec
from msgspec.structs import replace

from failcast.cli.options.connections import Connections
from failcast.cli.terminal.console import note, progress
from failcast.cli.terminal.status import show_status
from failcast.config.environment import apply_environment
from failcast.config.settings import Settings
from failcast.config.toml_file import load_toml
from failcast.errors import UsageError
from failcast.runtime.all_in_one import ingesting, with_broker
from failcast.runtime.monitor import Monitor
from failcast.runtime.page import with_page
from failcast.runtime.service import in_background, now, start_logging, stop_on_signals
from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import connect
from ingest.mqtt.worker import Worker
from simulator.canary import with_canary
from simulator.fleet import fleet
from simulator.live import keep_reporting
from simulator.publisher import publish
from simulator.reports import Simulation

MARK = "# Written by `failcast demo`, which replaces this file and failcast.db each time that it runs here.\n"
LIVE_SECONDS = 3  # between checks, and between the page's refreshes
TIMEOUT_SECONDS = 30  # for the next message to be stored


def run_demo(
    connections: Connections, folder: Path | None, scenario: str | None, port: int | None, serve: bool
) -> None:
    """Run the demo. It reads none of a real monitor's settings but the page's password, unless a flag names them."""
    start_logging(logging.WARNING)
    simulation = _simulation(scenario)
    simulation = dataclasses.replace(simulation, reports=list(simulation.reports))
    with ExitStack() as stack:
        home = folder or Path(stack.enter_context(TemporaryDirectory(prefix="failcast-demo-")))
        settings = _prepare(home.resolve(), simulation, connections)
        db = stack.enter_context(settings.open_database())
        if serve:
            settings = stack.enter_context(with_page(db, settings, port))
        settings = stack.enter_context(with_broker(settings))
        monitor, stop = Monitor(db, settings, now), stop_on_signals() if serve else threading.Event()
        with ingesting(db, settings, stop) as worker:
            _send(simulation, settings, worker, stop)
            if not stop.is_set():
                monitor.run_once()
                note("")
                show_status(db, now())
                if folder:
                    note(f"The data stays in {folder}: run `failcast status` or `failcast devices` there.")
            if serve and not stop.is_set():
                page = settings.page.address + (" behind your password" if settings.page.password else "")
                note(f"The page is at {page}, and the devices go on reporting, until you press Ctrl-C.")
                with in_background(partial(_keep_reporting, simulation, settings), stop):
                    monitor.run(stop)
        if connections.broker:  # a real broker would keep queuing for the demo's session
            worker.retire(str(settings.ingest.client_id), threading.Event())


def _simulation(scenario: str | None) -> Simulation:
    if scenario is None:
        return with_canary(fleet(now()), now())
    from failcast.cli.terminal.simulation import show_summary
    from failcast.runtime.scenarios import run_scenario
    from simulator.wsn.summary import summarise

    outcome = run_scenario(scenario, now())
    show_summary(summarise(outcome))
    return outcome.simulation


def _prepare(home: Path, simulation: Simulation, connections: Connections) -> Settings:
    """Write the settings that suit the simulation, and clear away an earlier demo's data, but nobody else's."""
    config, database = home / "failcast.toml", home / "failcast.db"
    is_ours = config.is_file() and config.read_bytes().startswith(MARK.encode())
    if not is_ours and (taken := next((path for path in (config, database) if path.exists()), None)):
        raise UsageError(f"{taken} is not from a demo, and would be overwritten: choose another --dir")
    home.mkdir(parents=True, exist_ok=True)
    for suffix in ("", "-wal", "-shm"):
        home.joinpath(database.name + suffix).unlink(missing_ok=True)
    config.write_text(MARK + _toml(simulation, f"sqlite:///{database}"), "utf-8")
    ours = load_toml(config, Settings)
    settings = load_toml(connections.config, Settings) if connections.config else ours
    return replace(
        settings,
        db=connections.db or ours.db,
        broker=connections.broker,
        period=ours.period,
        targets=ours.targets,
        watch=replace(settings.watch, every_seconds=min(settings.watch.every_seconds, LIVE_SECONDS)),
        page=replace(
            settings.page,
            refresh_seconds=min(settings.page.refresh_seconds, LIVE_SECONDS),
            password=_password_from_environment() or settings.page.password,
        ),
        ingest=replace(settings.ingest, client_id="failcast-demo", group=None),
    )


def _password_from_environment() -> str | None:
    """Return the page's password. Whoever has set one would not expect the demo's page to be open."""
    variables = {name: text for name, text in os.environ.items() if name.startswith("FAILCAST_PAGE_PASSWORD")}
    document: dict[str, dict[str, str]] = {"page": {}}
    apply_environment(document, Settings, variables)
    return document["page"].get("password")


def _toml(simulation: Simulation, db: str) -> str:
    def lines(table: dict[str, str | float]) -> str:
        return "".join(f"{key} = {msgspec.json.encode(value).decode()}\n" for key, value in table.items())

    targets = "".join(f"\n[[targets]]\n{lines(target)}" for target in simulation.targets)
    return lines({"db": db, "period": simulation.period}) + targets


def _send(simulation: Simulation, settings: Settings, worker: Worker, stop: threading.Event) -> None:
    note("Simulated devices are reporting over MQTT ...")
    with progress("Publishing") as advance:
        sent = publish(connect(settings.require_broker(), settings.mqtt), simulation.messages(), progress=advance)
    stored, deadline = -1, 0.0
    while worker.messages < sent.messages and not stop.wait(0.02):
        if worker.messages > stored:
            stored, deadline = worker.messages, time.monotonic() + TIMEOUT_SECONDS
        elif time.monotonic() > deadline:
            raise BrokerError(f"the broker passed on only {worker.messages:,} of {sent.messages:,} messages")
    note(f"Stored {worker.reports:,} reports from {worker.messages:,} messages.")


def _keep_reporting(simulation: Simulation, settings: Settings, stop: threading.Event) -> None:
    publish(connect(settings.require_broker(), settings.mqtt), keep_reporting(simulation.reports, now, stop))
