class StorageError(Exception):
    """The database cannot be reached, read or written. The message names it, without its password."""


class StorageInputError(ValueError):
    """What was asked of the database is wrong, such as a malformed URL or a history that it cannot take."""
