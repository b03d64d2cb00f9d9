class UsageError(ValueError):
    """A setting or an option is wrong, or a feature's extra is not installed."""
