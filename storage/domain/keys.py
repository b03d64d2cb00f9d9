"""What names a series, and a device."""

# Product and version. The version is None for a product's total, and empty for the reports that name none.
ReleaseKey = tuple[str, str | None]
DeviceKey = tuple[str, str]  # product and device


def series_name(product: str, version: str | None) -> str:
    return f"{product} {version}" if version else product
