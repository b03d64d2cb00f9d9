"""Exclusions, and what `forget` deletes, in the terminal."""

from collections.abc import Sequence
from datetime import datetime, tzinfo

from msgspec.structs import asdict

from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from storage.admin.forget import Loss, Target
from storage.admin.sweeps import Effect
from storage.domain.exclusions import Exclusion
from storage.domain.keys import series_name
from storage.domain.number_formats import counted

FOLLOWS = "A running monitor refits within a minute; otherwise run `failcast estimate --once`."
MOST_NAMED = 10


def show_exclusions(exclusions: Sequence[Exclusion], zone: tzinfo) -> None:
    table = new_table("Id", "Product", "Device", "Kind", f"From, {zone}", "Before", "Reason", left=range(1, 7))
    for one in exclusions:
        kind = "any" if one.kind is None else one.kind or "none"
        times = (_moment(time, zone) if time else "" for time in (one.since, one.until))
        table.add_row(
            str(one.id), *map(printable, (one.product, one.device or one.attribute or "any", kind, *times, one.reason))
        )
    show(table if exclusions else "No exclusion is in force.")


def show_effect(exclusion: Exclusion, effect: Effect, zone: tzinfo) -> None:
    amount = f"{counted(abs(effect.failures), 'failure')} and {counted(abs(effect.device_days), 'device-day')}"
    if exclusion.undone:
        print(f"Exclusion {exclusion.id} is undone: {amount} count again.", FOLLOWS, sep="\n")
        return
    what = f"device {exclusion.device} of {exclusion.product}" if exclusion.device else f"all of {exclusion.product}"
    if exclusion.attribute:
        what = f"the devices of {exclusion.product} with {exclusion.attribute}"
    if exclusion.kind is not None:
        noun = "signature" if exclusion.by_signature else "kind"
        what = f"the failures of {f'the {noun} {exclusion.kind}' if exclusion.kind else 'no kind'} on {what}"
    ends = [
        f"{word} {_moment(time, zone)}"
        for word, time in (("from", exclusion.since), ("before", exclusion.until))
        if time
    ]
    when = f"{' and '.join(ends)} {zone}" if ends else "past and future"
    print(printable(f"Exclusion {exclusion.id} leaves out {what}, {when}: {amount} so far."))
    print(f"`failcast exclude --undo {exclusion.id}` takes it back.", FOLLOWS)


def loss_document(target: Target, loss: Loss, is_done: bool) -> dict[str, object]:
    series = [{"product": product, "version": version} for product, version in loss.series]
    return asdict(target) | {"deleted": is_done} | asdict(loss) | {"series": series, "alerts": len(loss.alerts)}


def show_loss(target: Target, loss: Loss, is_done: bool) -> None:
    name = f"device {target.device} of " * bool(target.device) + series_name(target.product, target.version)
    print(printable(f"{'Deleted' if is_done else 'This would delete'} {name}:"))
    amounts = {
        "device": loss.devices,
        "imported period": loss.imported_periods,
        "alert": len(loss.alerts),
        "exclusion": loss.exclusions,
    }
    print(f"  {counted(loss.failures, 'failure')}, and the time in service")
    for noun, amount in amounts.items():
        if amount:
            print(f"  {counted(amount, noun)}")
    if names := [series_name(*key) for key in loss.series]:
        more = f" and {len(names) - MOST_NAMED:,} more" * (len(names) > MOST_NAMED)
        print(printable(f"  the forecasts and retained messages of {', '.join(names[:MOST_NAMED])}{more}"))
    if not is_done:
        print("Nothing was deleted. Add --yes to delete it for good; `failcast exclude` can be undone.")
    elif (target.product, None) not in loss.series:
        print(FOLLOWS)


def _moment(time: datetime, zone: tzinfo) -> str:
    local = time.astimezone(zone)
    return f"{local:%Y-%m-%d %H:%M:%S}" if local.second else f"{local:%Y-%m-%d %H:%M}"
