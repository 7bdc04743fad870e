"""The whole mouse through one EMG sensor on the forearm.

The names in `__all__` are the public API, which docs/api.md describes. Every submodule is internal.
"""

from typing import TYPE_CHECKING

from emgmouse.errors import EmgMouseError

__all__ = [
    "Cue",
    "Decoder",
    "EmgMouseError",
    "End",
    "Fault",
    "Gesture",
    "Profile",
    "Recording",
    "Rejected",
    "Start",
    "calibrate",
    "load_profile",
    "read_recording",
]

if TYPE_CHECKING:
    from emgmouse.api import (
        Cue,
        Decoder,
        End,
        Fault,
        Gesture,
        Profile,
        Recording,
        Rejected,
        Start,
        calibrate,
        load_profile,
        read_recording,
    )
else:
    # Resolved on first use: the supervisor imports this package, and must not carry numpy or pydantic.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'emgmouse' has no attribute {name!r}")
        from emgmouse import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
