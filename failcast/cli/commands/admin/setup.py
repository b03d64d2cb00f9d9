"""The commands that help to set failcast up."""

from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, printable, show
from failcast.errors import UsageError

app = typer.Typer()

PANEL = "Setting up"


@app.command(rich_help_panel=PANEL)
def init(file: Annotated[Path, typer.Argument(help="Where to write; - prints it.")] = Path("failcast.toml")) -> None:
    """Write a commented failcast.toml that lists every setting."""
    from failcast.config.template import settings_template

    if str(file) == "-":
        print(settings_template(), end="")
        return
    try:
        file.touch(mode=0o600, exist_ok=False)  # it may come to hold passwords
    except FileExistsError:
        raise UsageError(
            f"{file} exists already: name another file, or print the settings with `failcast init -`"
        ) from None
    except OSError as error:
        raise UsageError(f"cannot write {file}: {error.strerror}") from None
    file.write_text(settings_template(), "utf-8")
    note(f"Wrote {file}. Edit it, then run `failcast check`.")


@app.command(rich_help_panel=PANEL)
@option_groups
def check(connections: Connections) -> None:
    """Check the settings, database, broker, Grafana and alert channels, and say what to mend."""
    from rich.text import Text

    from failcast.runtime.check import check_all

    styles = {"ok": "green", "off": "dim", "warning": "yellow", "FAILED": "bold red"}
    failed = False
    for part, verdict, text in check_all(connections.settings()):
        show(Text.assemble((f"{verdict:8}", styles[verdict]), f"{part:14}", printable(text)))
        failed |= verdict == "FAILED"
    raise typer.Exit(int(failed))


@app.command("test-alert", rich_help_panel=PANEL)
@option_groups
def test_alert(connections: Connections) -> None:
    """Send a test notification to Alertmanager and to every `notify` URL."""
    from dashboards.notify.notifier import Notifier
    from failcast.runtime.service import now

    settings = connections.settings()
    errors = Notifier(settings.alerts, settings.page.address, now).send_test()
    if not errors:
        raise UsageError("there is nowhere to send to: set `alertmanager` or `notify` under [alerts]")
    for channel, error in errors.items():
        show(printable(f"{channel}: {error or 'sent'}"))
    raise typer.Exit(int(any(errors.values())))
