"""The monitors, in the coordinates that the desktop moves the pointer in."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Screen:
    """`x` and `y` may be negative. `scale` is how many of these units make one of Qt's logical pixels."""

    x: int
    y: int
    width: int
    height: int
    scale: float = 1.0
