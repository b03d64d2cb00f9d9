"""Our top-level packages have common names, so a user's own module can stand in the way of one."""

import sys
from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("dashboards", "estimator", "failcast", "ingest", "simulator", "storage")


def refuse_shadowed_packages() -> None:
    """Raise ImportError if a user's own module hides one of failcast's packages."""
    home = Path(__file__).resolve().parent.parent
    for name in PACKAGES:
        if name in sys.modules:
            origin = getattr(sys.modules[name], "__file__", None)
        else:
            origin = (spec := find_spec(name)) and spec.origin
        if origin and Path(origin).resolve() != home / name / "__init__.py":
            raise ImportError(
                f"{origin} hides failcast's own package {name!r}: rename or move it, "
                "or start Python with -P so that the script's folder is not searched",
                name=name,
                path=origin,
            )
