"""Every model, by name."""

from collections.abc import Iterable
from difflib import get_close_matches

from msgspec import Struct

from estimator.errors import InputError
from estimator.models.growth.curves import change_point, classic, distributions, effort, hazards, imperfect, mixtures
from estimator.models.growth.model import Curve, Model

MODELS: tuple[Model, ...] = (
    *classic.MODELS,
    *mixtures.MODELS,
    *change_point.MODELS,
    *distributions.MODELS,
    *imperfect.MODELS,
    *effort.MODELS,
    *hazards.MODELS,
)
BY_NAME = {name: model for model in MODELS for name in (model.name, *model.aliases)}
ALL = "all"


class Description(Struct):
    name: str
    formula: str
    assumes: str
    needs: str
    aliases: tuple[str, ...] = ()


# Always fitted, and not by this package.
FIELD_MODELS = (
    Description(
        "static", "a·e^(−bm) in period m", "Steady conditions; the count changes by a fixed share a period.", "counts"
    ),
    Description("dynamic", "a(t/T)^b·e^(−bt/T)", "Steady conditions; failures end with the lifetime T.", "counts"),
)


def descriptions() -> list[Description]:
    listed = [
        Description(m.name, m.formula, m.assumes, m.needs + ", and --fix-probability" * m.imperfect_fixes, m.aliases)
        for m in MODELS
    ]
    return [*FIELD_MODELS, *listed]


def check_names(names: Iterable[str], counts_only: bool = False, fix_probability_set: bool = True) -> None:
    """Refuse a name that no model has. The other arguments also refuse models whose input the scheduled refit lacks."""
    known = [*BY_NAME, ALL, *(model.name for model in FIELD_MODELS)]
    for name in names:
        if name not in known:
            nearest = get_close_matches(name.lower(), known, n=1, cutoff=0.5)
            hint = f"did you mean {nearest[0]!r}? " if nearest else ""
            raise InputError(f"there is no model {name!r}; {hint}`failcast models` lists them all")
        if counts_only and name in BY_NAME and not isinstance(BY_NAME[name], Curve):
            raise InputError(f"{name} needs {BY_NAME[name].needs}, and the scheduled refit has only counts")
        if not fix_probability_set and name in BY_NAME and BY_NAME[name].imperfect_fixes:
            raise InputError(f"{name} needs the setting estimator.fix_probability, the chance that a fix works")
