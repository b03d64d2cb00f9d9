"""Counting z1 to z9 in source code. Needs the `predict` extra."""
