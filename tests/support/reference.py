"""Write docs/reference/commands.md from the commands' and the settings' own declarations."""

from pathlib import Path

from typer.main import get_command

from failcast.cli import app
from failcast.config.template import settings_template

PAGE = Path(__file__).resolve().parents[2] / "docs/reference/commands.md"
SHARED_PANELS = ("Connections", "Reading the file", "Naming its columns")
INTRODUCTION = """\
# Commands and settings

`--db URL`, `--broker URL` and `--config FILE` follow the command. They override `FAILCAST_DB`, `FAILCAST_BROKER` and
`FAILCAST_CONFIG`, which override `failcast.toml`. Results go to standard output, and all else to standard error.
The exit status is 0 when done, 1 when it failed, and 2 for wrong input or usage.

`failcast COMMAND --help` explains each option. Commands that read a history also take the
[options for files](../connect/files.md).
"""


def commands(group=None, path=()):
    """Each command's words, with the command."""
    for name, command in (group or get_command(app)).commands.items():
        yield from commands(command, (*path, name)) if hasattr(command, "commands") else [((*path, name), command)]


def command_row(path, command):
    own = [param for param in command.params if not (param.rich_help_panel or "").startswith(SHARED_PANELS)]
    arguments = [param.name.upper() for param in own if param.param_type_name == "argument"]
    options = " ".join(f"`{param.opts[0]}`" for param in own if param.param_type_name == "option")
    summary = " ".join(command.help.split("\n\n")[0].split())
    return f"| `{' '.join([*path, *arguments])}` | {summary} | {options} |\n"


def reference():
    rows = "".join(command_row(path, command) for path, command in commands())
    return (
        f"{INTRODUCTION}\n| Command | Does | Options |\n|---|---|---|\n{rows}\n"
        f"## Settings\n\n`failcast init` writes this file.\n\n```toml\n{settings_template()}```\n"
    )


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
