"""Grafana's data source, dashboards and alert rules, generated from code."""
