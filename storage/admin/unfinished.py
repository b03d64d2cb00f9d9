"""Finishing the corrections of a process that was killed part-way."""

import logging
from contextlib import closing
from datetime import datetime

from storage.admin.exclusions import exclusion_step
from storage.admin.forget import forget_step
from storage.admin.sweeps import LOCK, Progress, finish_sweep, list_sweeps
from storage.db.database import Database
from storage.db.leadership import Leadership

log = logging.getLogger(__name__)


def finish_abandoned(db: Database, now: datetime, progress: Progress) -> None:
    """Finish every sweep, unless another process is making corrections."""
    with closing(Leadership(db, LOCK)) as leader:
        if not leader.acquire():
            return
        with db.read() as connection:
            sweeps = list_sweeps(connection)
        for sweep in sweeps:
            command, work = ("exclude", exclusion_step) if sweep.exclusion else ("forget", forget_step)
            log.warning("finishing a `failcast %s` of %r that was interrupted", command, sweep.product)
            finish_sweep(leader, sweep, work, now, progress)
