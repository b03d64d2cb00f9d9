"""Forecast software failures in the field."""
