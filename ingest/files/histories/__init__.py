"""A table becomes a failure history, and that a series to forecast or rows to import."""
