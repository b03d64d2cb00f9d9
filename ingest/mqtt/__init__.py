"""The broker connection and the worker: each message is stored once, and only then acknowledged."""
