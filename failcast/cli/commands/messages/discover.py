"""Finding the devices that a broker already carries, and the presets that read them."""

import time
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.errors import UsageError

if TYPE_CHECKING:
    from failcast.config.settings import Settings
    from ingest.messages.discovery import Survey

app = typer.Typer()

PANEL = "Setting up"
LONGEST_SECONDS = 86_400


@app.command(rich_help_panel=PANEL)
@option_groups
def discover(
    connections: Connections,
    seconds: Annotated[float, typer.Option(help="How long to listen.")] = 10,
    topic: Annotated[
        list[str] | None, typer.Option(metavar="FILTER", help="Listen only here; can be repeated.", show_default="#")
    ] = None,
    json: Json = False,
) -> None:
    """Listen to the broker, store nothing, and print the settings for the devices that it carries."""
    from failcast.cli.terminal.console import note, show_json
    from failcast.cli.terminal.discovery import show_survey, survey_document
    from ingest.errors import SubscriptionRefusedError
    from ingest.messages.discovery import Survey, preset_filters
    from ingest.messages.topics import Pattern, without_overlap
    from ingest.presets import PRESETS

    if not 0 < seconds <= LONGEST_SECONDS:
        raise UsageError(f"--seconds must be above 0, and at most {LONGEST_SECONDS:,}")
    try:
        asked = without_overlap(Pattern(one).filter for one in topic or ())
    except ValueError as error:
        raise UsageError(str(error)) from None
    settings = connections.settings()
    settings.require_broker()
    survey = Survey(settings.ingest)
    # A broker may refuse `#`. A network server's own takes only its family's topics.
    usual = [preset_filters(name) for name in PRESETS]
    attempts = [asked] if asked else [["#"], without_overlap(one for each in usual for one in each), *usual]
    note(f"Listening for {seconds:g} s; nothing is stored.")
    for filters in attempts:
        try:
            _listen(settings, filters, seconds, survey)
        except SubscriptionRefusedError as error:
            if filters is attempts[-1]:
                raise SubscriptionRefusedError(f"{error}; name topics that we may read with --topic") from None
        else:
            if filters is not attempts[0]:
                note(f"The broker refused #, so we listened to {', '.join(filters)}")
            break
    show_json(survey_document(survey, settings)) if json else show_survey(survey, settings)


@app.command(rich_help_panel=PANEL)
def presets(
    name: Annotated[str | None, typer.Argument(help="The one to print, as settings that can be changed.")] = None,
) -> None:
    """List the presets for families of devices, or print one."""
    from failcast.cli.terminal.discovery import show_presets
    from ingest.presets import preset_text

    try:
        print(preset_text(name), end="") if name else show_presets()
    except ValueError as error:
        raise UsageError(str(error)) from None


def _listen(settings: "Settings", filters: list[str], seconds: float, survey: "Survey") -> None:
    """Feed the broker's messages to `survey` for `seconds`. Ctrl-C ends it early, and what was heard is still shown."""
    from failcast.cli.terminal.console import progress
    from failcast.runtime.service import now
    from ingest.mqtt.one_off.listen import listen

    started = time.monotonic()
    with suppress(KeyboardInterrupt), progress("Listening") as advance:
        for messages in listen(settings.require_broker(), settings.mqtt, filters, seconds):
            received = now()
            for message in messages:
                survey.hear(message, received)
            advance(round(100 * min(1, (time.monotonic() - started) / seconds)), 100)
