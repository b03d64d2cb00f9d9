"""Connections, transactions, locks and bulk statements."""
