"""Judging a product's crashes from the stored reports: on request, for the page, and for the gate."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta

from msgspec.structs import replace
from sqlalchemy import Connection

from estimator.crashes.verdict import FleetCrashes, Label
from estimator.jobs.config import RunConfig
from estimator.jobs.fleet import read_fleet
from estimator.results.rollout import Gate
from storage.db.database import Database
from storage.domain.crashes import Crash
from storage.domain.number_formats import counted
from storage.read.crashes import (
    CriticalCrash,
    SignatureFacts,
    product_extent,
    products_with_details,
    read_examples,
    signature_facts,
)
from storage.read.revisions import last_correction, product_revisions
from storage.results.crashes import count_crashes, save_crashes
from storage.signatures.settings import OTHERS
from storage.signatures.signature import needs_symbols, signature_text

# Chosen: two years hold several releases. A fleet too large for that within MOST_DEVICE_DAYS gets half a year at least.
LONGEST_HISTORY, SHORTEST_HISTORY, MOST_DEVICE_DAYS = 730, 182, 20_000_000
STOPPING_DEVICES = 3  # chosen: a crash on fewer devices may come from their hardware, and stops no roll-out
UPDATE_INTERVAL = timedelta(minutes=5)


def find_crashes(connection: Connection, product: str, last_day: date, version: str | None = None) -> list[Crash]:
    """Return the product's crashes up to that day, the one on most devices first, each with an example."""
    crashes, facts = _read_fleet_crashes(connection, product, last_day)
    found = crashes.describe(version)
    examples = read_examples(connection, product, [crash.signature for crash in found], version)
    for crash in found:
        crash.severity, crash.example = facts[crash.signature].severity, examples.get(crash.signature)
        crash.signature = signature_text(crash.signature)
    return found


def stop_for_crashes(
    connection: Connection, product: str, version: str, gate: Gate, critical: Sequence[CriticalCrash], last_day: date
) -> Gate:
    """Return the gate, as a stop if one of the release's `critical` crashes is new or has returned.

    It reads as long a history as `find_crashes` does, so that the two agree.
    """
    if not (gate.baseline and critical):
        return gate
    crashes, _ = _read_fleet_crashes(connection, product, last_day)
    news = [(one, status) for one in critical if (status := crashes.news_in(one.signature, version, gate.baseline))]
    if not news:
        return gate
    (worst, status), others = news[0], len(news) - 1
    what = "a new critical crash" if status == "new" else "a critical crash that had been fixed"
    reason = f"Release {version} has {what} on {counted(worst.devices, 'device')}: {signature_text(worst.signature)}."
    notes = [f"It has {others:,} more of this sort; `failcast crashes` lists them."] * bool(others) + gate.notes
    if gate.verdict == "stop":
        return replace(gate, notes=[reason, *notes])
    undecided = {"lacks": None, "days_needed": None, "devices_needed": None}
    devices = max(gate.devices, worst.devices)
    return replace(
        gate, verdict="stop", cause="crash", reason=reason, notes=notes, better=False, devices=devices, **undecided
    )


class StoredCrashes:
    """Keeps the stored verdicts up to date, for the products whose failures come with details."""

    def __init__(self) -> None:
        self._judged: dict[str, tuple[object, datetime]] = {}  # what each product was last judged on, and when

    def update(self, db: Database, config: RunConfig, is_urgent: bool = False) -> None:
        """Judge the products that have changed. Unless it is urgent, each waits out `UPDATE_INTERVAL`."""
        if config.looks_back:
            return
        now, today = config.clock(), config.local_now(db.timezone).date()
        with db.read() as connection:
            revisions, corrected = product_revisions(connection), last_correction(connection)
            products = products_with_details(connection) | count_crashes(connection).keys()
        for product in sorted(products):
            inputs, (last_inputs, last_time) = (revisions.get(product), today), self._judged.get(product, (None, None))
            if inputs == last_inputs or (not is_urgent and last_time and abs(now - last_time) < UPDATE_INTERVAL):
                continue
            with db.read() as connection:
                found = find_crashes(connection, product, today)
            with db.write(lock="estimator") as connection:
                # saving after a correction would bring back what it deleted
                if last_correction(connection) != corrected:
                    return
                save_crashes(connection, product, found)
            self._judged[product] = inputs, now


def _read_fleet_crashes(
    connection: Connection, product: str, last_day: date
) -> tuple[FleetCrashes, dict[str, SignatureFacts]]:
    began, devices = product_extent(connection, product)
    days = min(max(MOST_DEVICE_DAYS // max(devices, 1), SHORTEST_HISTORY), LONGEST_HISTORY)
    first_day = max(min(began or last_day, last_day), last_day - timedelta(days - 1))
    facts = signature_facts(connection, product, first_day, last_day)
    labels = {
        signature: Label(kind, signature in (kind, OTHERS) or needs_symbols(signature))
        for signature, (kind, _) in facts.items()
    }
    return FleetCrashes(read_fleet(connection, product, first_day, last_day), labels), facts
