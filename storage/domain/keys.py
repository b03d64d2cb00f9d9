"""What names a series, and a device."""

# Product and version. The version is None for a product's total, and empty for the reports that name none.
ReleaseKey = tuple[str, str | None]
SeriesKey = tuple[str, str | None, str]  # the same and a segment, which is empty for the whole
DeviceKey = tuple[str, str]  # product and device


def series_name(product: str, version: str | None, segment: str = "") -> str:
    whole = f"{product} {version}" if version else product
    return f"{whole} ({segment})" if segment else whole
