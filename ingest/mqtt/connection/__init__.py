"""A connection to the broker, and the worker's session on it."""
