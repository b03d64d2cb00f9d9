"""The whole declared schema: importing a module of `tables` adds its tables to `metadata`."""

import pkgutil
from importlib import import_module

from storage.schema import tables
from storage.schema.tables.base import metadata

__all__ = ["metadata"]

for module in pkgutil.iter_modules(tables.__path__):
    import_module(f"{tables.__name__}.{module.name}")
