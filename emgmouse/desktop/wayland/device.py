"""A way into a compositor."""

from abc import abstractmethod

from emgmouse.desktop.injector import Injector

BUTTONS = {"left": 0x110, "right": 0x111, "middle": 0x112}
SHIFT = 42


class Device(Injector):
    """It moves in the compositor's coordinates, and raises OSError once the compositor has shut it out."""

    name: str

    @abstractmethod
    def check(self) -> str | None:
        """What it lacks, with the remedy."""

    @abstractmethod
    def close(self) -> None: ...
