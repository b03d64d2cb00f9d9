"""The devices' twins."""

from datetime import datetime, timedelta
from itertools import groupby
from typing import get_args

from msgspec.structs import replace
from sqlalchemy import Connection

from dashboards.page.arguments import asked, asked_attributes
from dashboards.page.paging import ROWS, Pager
from dashboards.page.site import Site
from storage.read.attributes import AttributeValue, dropped_attributes, list_attributes
from storage.read.twins import (
    SILENT_AFTER,
    ReleaseTwin,
    Selection,
    State,
    Suspect,
    Twin,
    count_twins,
    find_twins,
    last_measured,
    list_release_twins,
    list_twins,
    read_suspects,
)
from storage.results.alerts import firing_alerts

MOST_STANDOUTS = 5
COMMON_DEVICES = 200  # chosen: values with more devices than this are listed by name, which spares counting them all


def devices(site: Site) -> str:
    now, product = site.now(), asked("product")
    with site.db.read() as connection:
        values = _values_by_attribute(list_attributes(connection, product, COMMON_DEVICES))
        selection = _selection(values)
        states, suspects = count_twins(connection, now, replace(selection, state=None)), read_suspects(connection)
        pager = Pager.of(states[selection.state] if selection.state else sum(states.values()))
        # A search, or a later page, is for the table of devices alone.
        summarised = pager.number == 1 and selection == Selection(product, selection.version)
        standouts = _standouts(connection, now, suspects, selection) if summarised else []
        return site.render(
            "devices.html",
            selection=selection,
            values=values,
            states=states,
            silent_hours=SILENT_AFTER / timedelta(hours=1),
            alerts=[
                one for one in firing_alerts(connection) if one.rule == "silence" and product in (None, one.product)
            ],
            suspects=suspects,
            standouts=standouts[:MOST_STANDOUTS],
            standout_count=len(standouts),
            releases=release_twins(connection, product, selection.version) if summarised else [],
            dropped=dropped_attributes(connection, product) if summarised else [],
            measured=last_measured(connection, product),
            pager=pager,
            twins=list_twins(connection, now, selection, pager.start, ROWS),
        )


def release_twins(connection: Connection, product: str | None, version: str | None) -> list[ReleaseTwin]:
    return [twin for twin in list_release_twins(connection, product) if version in (None, twin.version)]


def _selection(attributes: dict[str, list[str]]) -> Selection:
    """Return the devices that the request asks for. The search box takes a part of a name, or `site=north`."""
    state = next((state for state in get_args(State) if state == asked("state")), None)
    search, pairs = (asked("q") or "").strip(), asked_attributes()
    name, _, value = (part.strip() for part in search.partition("="))
    if name in attributes and value:
        search, pairs = "", (*pairs, (name, value))
    return Selection(asked("product"), asked("version"), search or None, state, attributes=pairs)


def _values_by_attribute(found: list[AttributeValue]) -> dict[str, list[str]]:
    """Return each attribute's values over all products, the most common first."""
    found = sorted(found, key=lambda one: (one.name, -one.devices, one.value))
    return {name: list(dict.fromkeys(one.value for one in some)) for name, some in groupby(found, lambda one: one.name)}


def _standouts(
    connection: Connection, now: datetime, suspects: dict[int, Suspect], selection: Selection
) -> list[tuple[Twin, Suspect]]:
    ids = [id_ for id_, suspect in suspects.items() if selection.version in (None, suspect.version)]
    twins = find_twins(connection, now, ids)
    return [
        (twins[id_], suspects[id_]) for id_ in ids if id_ in twins and selection.product in (None, twins[id_].product)
    ]
