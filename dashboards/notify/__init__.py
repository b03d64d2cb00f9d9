"""Delivering alerts and summaries to Alertmanager and through Apprise."""
