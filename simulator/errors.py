class ScenarioError(ValueError):
    """A scenario or an option is wrong. The message names the key and the remedy."""


class PublishError(Exception):
    """The broker did not confirm every message."""
