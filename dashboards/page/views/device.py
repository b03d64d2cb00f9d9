"""One device."""

from werkzeug.exceptions import NotFound

from dashboards.display.charts.device import device_chart
from dashboards.page.arguments import required
from dashboards.page.site import Site
from dashboards.summaries.device import version_spans, with_versions_named
from dashboards.summaries.exclusions import ExclusionSummary
from storage.read.attributes import read_device_attributes
from storage.read.device_history import find_device, list_link_outages, read_device_history
from storage.read.exclusions import by_device, list_exclusions
from storage.read.failures import FailureSelection, count_failures, list_failures
from storage.read.twins import find_twins, last_measured, read_suspects

LATEST_FAILURES = 20


def device(site: Site) -> str:
    now, product, name = site.now(), required("product"), required("device")
    own = FailureSelection(product, device=name)
    with site.db.read() as connection:
        device_id = find_device(connection, product, name)
        if device_id is None:
            raise NotFound(f"No device “{name}” of “{product}” has reported.")
        history = with_versions_named(read_device_history(connection, device_id))
        exclusions = [
            ExclusionSummary.of(one, now.tzinfo)
            for one in by_device(connection, list_exclusions(connection, product))
            if one.device in (None, name)
        ]
        return site.render(
            "device.html",
            twin=find_twins(connection, now, [device_id])[device_id],
            measured=last_measured(connection, product),
            suspect=read_suspects(connection).get(device_id),
            spec=device_chart(history, now.date(), exclusions),
            exclusions=exclusions,
            spans=version_spans(history),
            attributes=read_device_attributes(connection, product, name),
            failures=list(list_failures(connection, own, limit=LATEST_FAILURES)),
            link_outages=list_link_outages(connection, device_id, LATEST_FAILURES),
            listed=count_failures(connection, own),
        )
