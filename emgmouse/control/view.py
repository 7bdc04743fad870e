"""All that the user is shown, as an immutable snapshot. Positions are in the coordinates of `Screen`."""

from dataclasses import dataclass
from typing import Literal

from emgmouse.control.screens import Point, Screen

Cue = Literal["done", "rejected", "step", "paused", "resumed"]
Span = tuple[float, float]


@dataclass(frozen=True)
class ScanView:
    """A line that goes to and fro in a box. The box of a magnified scan may overhang the screen."""

    screen: Screen
    box: tuple[Span, Span]
    """From left to right, and from top to bottom."""
    magnified: bool
    x: float
    y: float | None
    """None while the upright line moves. After that `x` stands still."""
    velocity_px_s: float
    """Of the moving line, so that it can be drawn smoothly between blocks of samples."""
    stop_by: Literal["squeeze", "letting go"]


@dataclass(frozen=True)
class MenuView:
    titles: tuple[str, ...]
    lit: int | None
    """None until the squeeze that opened the menu is over."""
    anchor: Point
    """Where the chosen item will act."""
    keep_clear: Span
    """From left to right, the part of the screen that the menu must not cover."""


@dataclass(frozen=True)
class Note:
    """A few words on what just happened."""

    text: str
    cue: Cue
    t: float


@dataclass(frozen=True)
class View:
    pointer: Point | None = None
    paused: bool = False
    wake_count: int = 0
    """How many squeezes of the wake rhythm have been made."""
    wake_again: bool = False
    """The last rhythm was too doubtful to wake by itself."""
    dragging: bool = False
    scrolling: str | None = None
    scan: ScanView | None = None
    menu: MenuView | None = None
    hold: tuple[str, float] | None = None
    """What squeezing on will bring, and how much of the way there it is, from 0 to 1."""
    note: Note | None = None
