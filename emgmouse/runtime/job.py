"""What the supervisor asks of a worker, and how the worker may end."""

from collections.abc import Sequence
from dataclasses import dataclass

BAD_INPUT = 2
NO_PROFILE = 3


@dataclass(frozen=True)
class Job:
    profile: str | None = None
    source: str | None = None
    rate_hz: float | None = None
    channels: Sequence[str] = ()
    preset: str | None = None
    headless: bool = False
    as_json: bool = False
    paused: bool = False
    unattended: bool = False
    """A restart: wait for an absent sensor and make do with the previous profile, as nobody is there to ask."""
