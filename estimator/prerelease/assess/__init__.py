"""Estimates from test results."""
