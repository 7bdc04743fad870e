"""The scanned menu: items light up in turn, and a squeeze takes the lit one."""

import math
from dataclasses import dataclass

from emgmouse.control.bindings import COMMANDS
from emgmouse.control.screens import Point, Screen
from emgmouse.control.settings import ControlSettings
from emgmouse.control.view import MenuView, Span


@dataclass(frozen=True)
class Item:
    title: str
    does: "str | tuple[Item, ...]"
    """A command, or a further page."""


def _items(*commands: str) -> tuple[Item, ...]:
    return tuple(Item(COMMANDS[command], command) for command in commands)


_CLOSE = Item("Close", "nothing")
_DRAG, _DROP = Item("Drag", "drag"), Item("Drop", "drag")
_SCROLL = Item(
    "Scroll…", (*(Item(way.title(), f"keep scrolling {way}") for way in ("down", "up", "left", "right")), _CLOSE)
)
_RARE = _items("middle click", "move back", "settings", "touch-up")


def first_page(dragging: bool, pointed: bool) -> tuple[Item, ...]:
    """What is most likely wanted comes first. `pointed` says that the pointer has only just been put there."""
    if dragging:
        return _DROP, *_items("fine-tune", "nudge", "point", "move back"), _SCROLL, *_items("pause"), _CLOSE
    if pointed:
        more = Item("More…", (*_items("point", "repeat", "pause"), *_RARE, _CLOSE))
        clicks = _items("left click", "fine-tune", "right click", "double click")
        return *clicks, _DRAG, _SCROLL, *_items("nudge"), more, _CLOSE
    more = Item("More…", (*_items("fine-tune"), *_RARE, _CLOSE))
    clicks = _items("left click", "right click", "double click")
    return *clicks, _DRAG, _SCROLL, *_items("point", "nudge", "repeat", "pause"), more, _CLOSE


def keep_clear(screen: Screen, pointer: Point, clicked: Point | None) -> Span:
    """The columns around the pointer, and those of any pop-up menu that the last click may have opened.

    Other programs' pop-ups cannot be seen from here. They open to the right of a click, or from the left end of the
    title that was clicked, and to the left when there is no room.
    """
    gap, title, popup = (px * screen.scale for px in (48, 110, 400))
    left, right = pointer[0] - gap, pointer[0] + gap
    if clicked and abs(pointer[0] - clicked[0]) < 2 * popup and screen.clamp(*clicked) == clicked:
        flipped = clicked[0] + popup > screen.x + screen.width
        left, right = min(left, clicked[0] - (popup if flipped else title)), max(right, clicked[0] + popup)
    return left, right


class Menu:
    """Ends with `over` set, and with `command` too if the user chose one."""

    def __init__(
        self, items: tuple[Item, ...], anchor: Point, clear: Span, pointed: bool, settings: ControlSettings
    ) -> None:
        self._items, self._clear, self._settings = items, clear, settings
        self.anchor, self.pointed = anchor, pointed
        self._t_first = math.inf
        self._held: int | None = None
        self.over = False
        self.command: str | None = None

    def begin(self, t: float) -> None:
        self._t_first, self._held = t + self._settings.reaction_s, None

    def press(self, t: float) -> None:
        # A squeeze just after the light moved on was meant for the item before.
        late_s = min(max(self._settings.lateness_s, 0) + self._settings.spread_s, self._settings.menu_step_s / 3)
        self._held = self._step(t - late_s) % len(self._items)

    def release(self, t_let_go: float, t: float) -> None:
        if self._held is not None:
            does = self._items[self._held].does
            if isinstance(does, str):
                self.command, self.over = does, True
            else:
                self._items = does
        self.begin(t)

    def retract(self, t: float) -> None:
        self._held = None

    def advance(self, t: float) -> None:
        # Nobody asked for the menu that follows pointing, so it goes by only once.
        passes = 1 if self.pointed else self._settings.passes
        self.over = self._held is None and self._step(t) >= passes * len(self._items)

    def view(self, t: float) -> MenuView:
        lit = self._held
        if lit is None and self._t_first < math.inf:
            lit = self._step(t) % len(self._items)
        return MenuView(tuple(item.title for item in self._items), lit, self.anchor, self._clear)

    def _step(self, t: float) -> int:
        return int(max(t - self._t_first, 0) / self._settings.menu_step_s)
