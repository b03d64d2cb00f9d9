"""Crashes: which bugs a product has, and whether each is new, ongoing, fixed or back."""

from dashboards.page.arguments import asked
from dashboards.page.paging import ROWS, Pager
from dashboards.page.site import Site
from storage.domain.crashes import STATUS_TONES
from storage.results.crashes import count_crashes, read_crashes
from storage.signatures.signature import needs_symbols

FIRST_OF_EACH = 5  # crashes of a product, where several products share the page


def crashes(site: Site) -> str:
    with site.db.read() as connection:
        counts = {name: count for name, count in count_crashes(connection).items() if asked("product") in (None, name)}
        if len(counts) == 1:
            [(product, count)] = counts.items()
            pager = Pager.of(count)
            listed = {product: read_crashes(connection, product, pager.start, ROWS)}
        else:
            pager = Pager.of(len(counts))
            listed = {name: read_crashes(connection, name, 0, FIRST_OF_EACH) for name in pager.cut(list(counts))}
    has_addresses = any(needs_symbols(crash.signature) for found in listed.values() for crash in found)
    return site.render(
        "crashes.html", listed=listed, counts=counts, pager=pager, has_addresses=has_addresses, tones=STATUS_TONES
    )
