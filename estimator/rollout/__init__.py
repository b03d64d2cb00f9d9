"""A release against its baseline."""
