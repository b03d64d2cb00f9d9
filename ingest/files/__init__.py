"""Reads failure histories as people keep them: bytes become a grid, the grid a table, and the table a history."""
