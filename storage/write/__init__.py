"""Storing reports and imported history, with the rollups kept in step."""
