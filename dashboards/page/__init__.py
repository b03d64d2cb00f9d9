"""The built-in page, for those without Grafana."""
