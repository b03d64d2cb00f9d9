"""All of one transaction's changes to the rollups, gathered in memory and written in one go."""

from collections import defaultdict
from collections.abc import Collection
from datetime import tzinfo

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Lookup, Write
from storage.domain.exclusions import Exclusion, ExclusionSet
from storage.read.exclusions import by_device
from storage.schema.tables.reports import exclusions
from storage.schema.tables.rollups import revisions
from storage.write.daily_counts import DailyCounts
from storage.write.failure_counts import FailureCounts
from storage.write.returns import count_days_away
from storage.write.revisions import RevisionRow, new_revision, write_revisions
from storage.write.row_cache import CachedRows, keep_rows, take_rows
from storage.write.service_days import ServiceDays
from storage.write.signatures import SETTINGS_LOOKUP, decode_settings
from storage.write.twins import Twins


class Rollups:
    """The rollups of these products, whose locks the transaction must hold. It is saved once.

    With `is_cached`, rows come from the last batch where they can, and are kept for the next. The transaction must
    then change those rows in no other way.
    """

    def __init__(
        self, connection: Connection, zone: tzinfo, products: Collection[str], is_cached: bool = False
    ) -> None:
        self.connection, self.zone, self.products, self.is_cached = connection, zone, products, is_cached
        keys = [(product,) for product in products]
        rules, revised, grouping = bulk.fetch_all(
            connection,
            Lookup(exclusions, Exclusion, ("product",), keys),
            Lookup(revisions, RevisionRow, ("product",), keys if is_cached else []),
            SETTINGS_LOOKUP,
        )
        self.grouping = decode_settings(grouping)
        self.exclusions = ExclusionSet(by_device(connection, (rule for rule in rules if not rule.undone)), zone)
        self.cache = defaultdict(CachedRows, take_rows({row.product: row.revision for row in revised}))
        self.daily = DailyCounts()
        self.twins = Twins(connection, self.cache)
        self.failures = FailureCounts(connection, zone, self.exclusions, self.twins, self.daily)
        self.service = ServiceDays(connection, self.cache, self.exclusions, self.daily)

    def save(self, *also: Write) -> None:
        """Write all the changes and `also`, and give the products new revisions."""
        count_days_away(self.connection, self.twins, self.service)
        revised = {product: new_revision() for product in self.products}
        parts = *self.twins.writes(), *self.failures.writes(), *self.service.writes()
        self.daily.save(self.connection, *parts, write_revisions(revised), *also)
        if self.is_cached:
            keep_rows(self.cache, revised)
