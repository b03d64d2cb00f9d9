"""Optional dependencies."""

from importlib.util import find_spec

from failcast.errors import UsageError


def require(extra: str, *modules: str) -> None:
    """Say how to add an extra if any of its modules is missing."""
    if missing := [module for module in modules if find_spec(module) is None]:
        raise UsageError(
            f"this needs {', '.join(missing)}, from the '{extra}' extra: "
            f"in a clone of failcast, run pip install '.[{extra}]', or pipx install --force '.[{extra}]'"
        )
