"""Forecast software failures in the field.

>>> import failcast
>>> failcast.forecast([19, 14, 13, 9, 8, 5]).trend.verdict
'improving'

The names in `__all__` are the public API. They load on first use, so that the command line starts quickly.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from failcast.api import (
        Backtest,
        FileError,
        Forecast,
        GrowthOptions,
        InputError,
        ModelFit,
        Series,
        backtest,
        fit,
        forecast,
        forecast_all,
        read,
    )
    from failcast.api.gate import Gate, gate
    from failcast.api.signature import signature

__version__ = "0.3.0"
__all__ = [
    "Backtest",
    "FileError",
    "Forecast",
    "Gate",
    "GrowthOptions",
    "InputError",
    "ModelFit",
    "Series",
    "backtest",
    "fit",
    "forecast",
    "forecast_all",
    "gate",
    "read",
    "signature",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'failcast' has no attribute {name!r}")
        from importlib import import_module

        module = f"failcast.api.{name.lower()}" if name.lower() in ("gate", "signature") else "failcast.api"
        return getattr(import_module(module), name)

    def __dir__() -> list[str]:
        return __all__
