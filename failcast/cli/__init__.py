"""The command line. `main` and `app` are public, and load on first use: other modules borrow the terminal's output."""

import sys

from failcast.shadowing import refuse_shadowed_packages


def main() -> None:
    try:
        refuse_shadowed_packages()
    except ImportError as error:
        print(f"failcast: {error}", file=sys.stderr)
        sys.exit(2)
    from failcast.cli.application import run

    run()


def __getattr__(name: str) -> object:
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    refuse_shadowed_packages()
    from failcast.cli.application import app

    return app
