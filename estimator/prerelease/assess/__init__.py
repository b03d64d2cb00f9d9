"""Estimates from a program's size, architecture and test results."""
