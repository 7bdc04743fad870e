"""Carries out commands, and keeps the scan, menu or scrolling that one of them began."""

import math

from emgmouse.control.actions import Button, Open, Scroll
from emgmouse.control.bindings import DIRECTIONS, is_held, keys_of, title
from emgmouse.control.hand import Hand
from emgmouse.control.menu import Menu, first_page, keep_clear
from emgmouse.control.pointing import Pointing, Stop
from emgmouse.control.screens import Point, Screen, screen_at
from emgmouse.control.settings import ControlSettings
from emgmouse.control.timing import learn
from emgmouse.control.view import Cue, Note

_CLICKS: dict[str, tuple[Button, int]] = {
    "left click": ("left", 1),
    "right click": ("right", 1),
    "middle click": ("middle", 1),
    "double click": ("left", 2),
}
_MOVED_PX = 10
_FINEST = 5
_NO_SCREEN = Screen(0, 0, 1920, 1080)


class Scrolling:
    """Goes on until the next squeeze."""

    def __init__(self, way: str, settings: ControlSettings, t: float) -> None:
        self.way, self.running, self.over = way, True, False
        self._step_s, self._t_next, self._t_limit = 1 / settings.scroll_notches_s, t, t + settings.rest_limit_s

    def press(self, t: float) -> None:
        self.running = False

    def release(self, t_let_go: float, t: float) -> None:
        self.over = not self.running

    def retract(self, t: float) -> None:
        self.running = True

    def advance(self, t: float) -> None:
        self.over = self.running and t > self._t_limit

    def notch_due(self, t: float) -> bool:
        due = self.running and t >= self._t_next
        if due:  # Time that was skipped is not made up for.
            self._t_next = max(self._t_next + self._step_s, t)
        return due


class Commands:
    def __init__(self, settings: ControlSettings, screens: tuple[Screen, ...]) -> None:
        self.settings, self.screens = settings, screens
        self.t = 0.0
        self.hand = Hand()
        self.mode: Pointing | Menu | Scrolling | None = None
        self.paused = False
        self.note: Note | None = None
        self._last = "nothing"
        self._holds_drag = False
        self._origin: Point | None = None
        """Where the pointer was when a scan or a held drag began."""
        self._fineness = 0
        self._fast_stops: tuple[Stop, ...] = ()

    def run(self, command: str, gesture: str | None = None) -> None:
        hand, settings = self.hand, self.settings
        command = self._last if command == "repeat" else command
        way, words = command.rpartition(" ")[2], title(command)
        if hand.dragging and (command in _CLICKS or command == "drag"):
            hand.drop()
            words = "Drop"
        elif command in _CLICKS:
            self._learn()
            hand.click(*_CLICKS[command])
            self._last = command
        elif command == "drag":
            self._learn()
            hand.grab()
            words = "Drag"
        elif command == "hold drag":
            self._holds_drag, self._origin = True, hand.pointer
            if not hand.sees_pointer and not hand.dragging:
                hand.grab()
        elif keys := keys_of(command):
            hand.press_keys(keys)
            if not is_held(command):
                hand.release_keys()
                self._last = command
        elif command.startswith("scroll "):
            hand.actions.append(Scroll(*(settings.scroll_notches * step for step in DIRECTIONS[way])))
            self._last = command
        elif command.startswith("keep scrolling "):
            self.mode, self._last = Scrolling(way, settings, self.t), command
        elif command in ("point", "nudge", "fine-tune"):
            self._point(command)
        elif command == "move back" and hand.previous:
            hand.move(self._screen(hand.previous).clamp(*hand.previous), self.t)
            self._fast_stops = ()
        elif command == "menu":
            self.open_menu()
        elif command in ("settings", "touch-up"):
            hand.actions.append(Open("settings" if command == "settings" else "touch-up"))
        elif command == "pause":
            self.stop()
            self.paused, words = True, "Paused"
        else:
            return
        self.say(f"{gesture}: {words}" if gesture else words, "paused" if self.paused else "done")

    def say(self, text: str, cue: Cue) -> None:
        self.note = Note(text, cue, self.t)

    def open_menu(self, scanning: bool = True, pointed: bool = False) -> None:
        anchor = self._pointer()
        clear = keep_clear(self._screen(anchor), anchor, self.hand.clicked)
        self.mode = Menu(first_page(self.hand.dragging, pointed), anchor, clear, pointed, self.settings)
        if scanning:
            self.mode.begin(self.t)

    def advance(self) -> None:
        if not self.mode:
            return
        self.mode.advance(self.t)
        if self.mode.over:
            self.mode = None
        elif isinstance(self.mode, Scrolling) and self.mode.notch_due(self.t):
            self.hand.actions.append(Scroll(*DIRECTIONS[self.mode.way]))

    def release(self, t_let_go: float) -> None:
        """A squeeze that the bindings were not to read is over."""
        self.let_go(meant=True)
        if not (mode := self.mode):
            return
        mode.release(t_let_go, self.t)
        if not mode.over:
            return
        self.mode = None
        if isinstance(mode, Pointing) and mode.target:
            self._arrive(mode.target, mode.fast_stops)
        elif isinstance(mode, Menu) and mode.command:
            # Someone who points by head or eye has had to look away from the target to read the menu.
            if mode.command not in ("nothing", "pause", "move back") and self._pointer() != mode.anchor:
                self.hand.move(mode.anchor, self.t)
            self.run(mode.command)

    def let_go(self, meant: bool) -> None:
        """End whatever lasts as long as the squeeze. A held drag that went nowhere was a slow click."""
        self.hand.release_keys()
        if self._holds_drag and (meant or self.hand.dragging):
            self.run("left click")
        self._holds_drag = False

    def stop(self) -> None:
        self.let_go(meant=False)
        self.hand.drop()
        self.mode = None

    def see(self, point: Point) -> None:
        """Take the real pointer's position."""
        hand, mode = self.hand, self.mode
        hand.see(point, self.t)
        origin = self._origin = self._origin or point
        if hand.pointer != point or math.dist(origin, point) < _MOVED_PX * self._screen(point).scale:
            return
        self._fineness, self._fast_stops = 0, ()
        if isinstance(mode, Pointing) or (isinstance(mode, Menu) and mode.pointed):
            self.mode = None
            self.say("The mouse moved", "rejected")
        elif self._holds_drag and not hand.dragging:
            hand.move(origin, self.t)
            hand.grab()
            hand.move(point, self.t)

    def _pointer(self) -> Point:
        return self.hand.pointer or (self.screens or [_NO_SCREEN])[0].centre

    def _screen(self, point: Point) -> Screen:
        return screen_at(self.screens or [_NO_SCREEN], point)

    def _point(self, command: str) -> None:
        pointer, self._origin = self._pointer(), self.hand.pointer
        if command == "fine-tune":
            self._fineness = min(self._fineness + 1, _FINEST)
        else:
            self._fineness, self._fast_stops = 0, ()
        if command == "point":
            self.mode = Pointing.anywhere(self.screens or [_NO_SCREEN], pointer, self.settings, self.t)
        else:
            self.mode = Pointing.nearby(self._screen(pointer), pointer, self._fineness, self.settings, self.t)

    def _arrive(self, target: Point, fast_stops: tuple[Stop, ...]) -> None:
        self.hand.move(target, self.t)
        self._origin, self._fast_stops = target, fast_stops or self._fast_stops
        if self.settings.after_pointing == "click" and not self.hand.dragging:
            self.run("left click")
        elif self.settings.after_pointing != "nothing":
            self.open_menu(pointed=True)

    def _learn(self) -> None:
        """A click shows what the user was aiming at, and so how early or late they stopped the fast lines."""
        for stop, aimed_at in zip(self._fast_stops, self._pointer(), strict=False):
            self.settings = learn(self.settings, stop.error_s(aimed_at), stop.by_release)
        self._fineness, self._fast_stops = 0, ()
