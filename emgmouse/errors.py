"""The one error that is shown to users as it stands."""


class EmgMouseError(Exception):
    """Bad input or a missing resource. The message names the cause and the remedy."""
