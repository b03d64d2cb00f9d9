"""Links between the pages. All are relative, so that the page works under any path of a reverse proxy."""

from collections.abc import Mapping, Sequence
from typing import Protocol
from urllib.parse import urlencode

from flask import request

from dashboards.links import evidence_link, release_link, segment_query
from storage.domain.alerts import Alert
from storage.domain.attributes import RESERVED
from storage.domain.findings import Factor, Finding

Values = Mapping[str, str | Sequence[str] | None]


class Named(Protocol):
    @property
    def product(self) -> str | None: ...
    @property
    def version(self) -> str | None: ...


def address(path: str, of: Named | None = None, **values: str | Sequence[str] | None) -> str:
    """Return a link with these parameters, leaving out the empty ones. `of` gives the product, version and segment."""
    own: Values = {"product": of.product, "version": of.version, **segment_query(_segment(of))} if of else {}
    return _address(path, {**own, **values})


def link(of: Named) -> str:
    """Return a link to a series' own page."""
    return release_link(".", of.product or "", of.version, _segment(of))


def evidence(alert: Alert) -> str:
    return evidence_link(".", alert)


def here(path: str | None = None, **changes: str | Sequence[str] | None) -> str:
    """Return a link to the first page of what is being shown, with some parameters changed."""
    values: Values = {**request.args.to_dict(flat=False), "page": None, **changes}
    return _address(path or request.path.lstrip("/") or "./", values)


def failures_behind(finding: Finding, of: Named, device: str | None = None) -> str:
    """Return a link to the failures that a finding counts. `device` picks one, where it names several."""
    factors = [Factor(finding.attribute, device or finding.value), *filter(None, [finding.also])]
    own = {factor.attribute: factor.value for factor in factors if factor.attribute in RESERVED}
    pairs = [f"{factor.attribute}={factor.value}" for factor in factors if factor.attribute not in RESERVED]
    return address("failures", of, **own, attribute=pairs, since=finding.since.isoformat())


def _segment(of: Named) -> str:
    """Return the segment of a series or an alert. A device has none."""
    return getattr(of, "segment", "")


def _address(path: str, values: Values) -> str:
    query = urlencode({name: value for name, value in values.items() if value}, doseq=True)
    return f"{path}?{query}" if query else path
