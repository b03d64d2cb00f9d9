"""Reliability models: curves that are fitted to a series, and their checks."""
