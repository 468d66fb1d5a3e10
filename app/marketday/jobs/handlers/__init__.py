"""What the worker does with each kind of job. Each module here has a `register`, and is run by being here."""

import pkgutil
from dataclasses import dataclass
from importlib import import_module

from pgqueuer import QueueManager

from marketday.db.connection import Database
from marketday.jobs.processes import Processes
from marketday.settings import Settings


@dataclass(frozen=True)
class JobContext:
    """What a job has to work with."""

    settings: Settings
    database: Database
    processes: Processes
    outreach: Database
    """Connections for notices and webhooks, so that no crowd of those can keep a round from closing."""


def register_all(queue: QueueManager, context: JobContext) -> None:
    for module in pkgutil.iter_modules(__path__):
        import_module(f"{__name__}.{module.name}").register(queue, context)
