"""A failure's kind, message and backtrace become the signature that it is grouped by. Nothing here uses SQL."""
