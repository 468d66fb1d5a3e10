"""The tables, a module for each group. A test holds them equal to what the migrations build."""

import pkgutil
from importlib import import_module

from sqlalchemy import MetaData

from marketday.db.tables.columns import metadata


def whole_schema() -> MetaData:
    for module in pkgutil.iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")
    return metadata
