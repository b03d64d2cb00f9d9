"""Looking after a database: backups, moves, retention, time zones and the read-only role."""
