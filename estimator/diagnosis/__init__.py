"""Where failures come from."""
