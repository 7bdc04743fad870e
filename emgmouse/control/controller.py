"""Turns events into actions. It follows each squeeze, and hands it to the scan, the menu or the bindings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from emgmouse.control.actions import Action
from emgmouse.control.bindings import is_held, title
from emgmouse.control.commands import Commands, Scrolling
from emgmouse.control.menu import Menu
from emgmouse.control.patterns import Patterns
from emgmouse.control.pointing import Pointing
from emgmouse.control.screens import Screen
from emgmouse.control.settings import ControlSettings
from emgmouse.control.storm import StormWatch
from emgmouse.control.view import View
from emgmouse.control.wake import WakeRhythm
from emgmouse.recognition.events import End, Event, Gesture, Rejected, Start

TWITCH_S = 0.08
SPASM_S = 5.0
"""A squeeze that goes on this long after it has reached the menu is a spasm."""

_NOTE_S = 1.5
_HOLD_SHOWN_S = 0.4


@dataclass
class _Squeeze:
    t_start: float
    t_long: float
    """When it opens the menu, or closes the one in which it began."""
    free: bool
    """Whether it is still for the bindings to read."""
    ignored: bool
    in_menu: bool
    was_long: bool = False


class Controller:
    """Times are signal time. Every method that returns actions also brings `view` up to date."""

    def __init__(self, bindings: Mapping[str, str], settings: ControlSettings, screens: Sequence[Screen] = ()) -> None:
        self._bindings = dict(bindings)
        self._patterns = Patterns(bindings, settings)
        self._commands = Commands(settings, tuple(screens))
        self._wake = WakeRhythm(settings)
        self._storm = StormWatch()
        self._squeeze: _Squeeze | None = None
        self._awaits_verdict = False
        self._t_let_go = self._t_active = -math.inf
        self.view = View()

    @property
    def paused(self) -> bool:
        return self._commands.paused

    @property
    def dragging(self) -> bool:
        return self._commands.hand.dragging

    @property
    def reads_gestures(self) -> bool:
        """False while squeezes are only timing: when paused, pointing, scrolling or in the menu."""
        return not self.paused and not self._commands.mode

    @property
    def can_wait(self) -> bool:
        """Whether nothing would be the worse for hearing of the next samples a few hundredths of a second late."""
        patterns = self._patterns
        busy = self._commands.mode or self._squeeze or self._awaits_verdict or patterns.deadline < math.inf
        return self.paused or not (busy or patterns.is_switch)

    @property
    def settings(self) -> ControlSettings:
        """Including what has been learnt of the user's timing."""
        return self._commands.settings

    @settings.setter
    def settings(self, settings: ControlSettings) -> None:
        """A drag is kept, and a scan or menu under way finishes at the pace at which it began."""
        self._commands.settings = settings
        self._patterns = Patterns(self._bindings, settings)
        self._wake = WakeRhythm(settings)

    @property
    def screens(self) -> tuple[Screen, ...]:
        return self._commands.screens

    @screens.setter
    def screens(self, screens: Sequence[Screen]) -> None:
        if tuple(screens) != self.screens:
            self._commands.screens, self._commands.mode = tuple(screens), None
            self._draw()

    def handle(self, event: Event) -> list[Action]:
        self._pass_time(event.t)
        if self.paused:
            if self._wake.handle(event):
                self._wake_up()
        elif isinstance(event, Start):
            self._start(event.t)
        elif isinstance(event, End):
            self._end(event)
        elif isinstance(event, Gesture | Rejected) and self._awaits_verdict:
            self._judge(event)
        return self._finish()

    def advance(self, t: float) -> list[Action]:
        commands = self._commands
        busy = commands.mode or commands.note or self._squeeze or self.dragging or self._wake.busy(commands.t)
        if not busy and t < self._patterns.deadline:
            commands.t = t
            return []
        self._pass_time(t)
        return self._finish()

    def pointer_at(self, x: int, y: int) -> list[Action]:
        if self._commands.hand.sees_pointer and (x, y) == self._commands.hand.pointer:
            return []
        self._commands.see((x, y))
        return self._finish()

    def cancel(self) -> list[Action]:
        """Go back to idle with no button or key down, and forget any squeeze in progress."""
        self._commands.stop()
        self._commands.note = None  # Time may now stand still, and it would never fade.
        self._forget()
        return self._finish()

    def pause(self) -> list[Action]:
        if not self.paused:
            self._commands.run("pause")
            self._forget()
        return self._finish()

    def resume(self) -> None:
        if self.paused:
            self._wake_up()
            self._draw()

    def _wake_up(self) -> None:
        self._commands.paused = False
        self._commands.say("Awake", "resumed")
        self._forget()

    def _forget(self) -> None:
        self._squeeze, self._awaits_verdict = None, False
        self._patterns.forget()
        self._wake.reset(self._commands.t)
        self._storm = StormWatch()

    def _pause_for(self, reason: str) -> None:
        self._commands.run("pause")
        self._commands.say(f"Paused: {reason}", "paused")
        self._forget()

    def _pass_time(self, t: float) -> None:
        commands = self._commands
        if not (self._squeeze or self._awaits_verdict or self.paused) and t >= self._patterns.deadline:
            # At the deadline itself, so that what follows does not depend on how the samples came in blocks.
            commands.t = max(self._patterns.deadline, commands.t)
            self._obey()
        commands.t = t = max(t, commands.t)
        if commands.note and t > commands.note.t + _NOTE_S:
            commands.note = None
        if self.paused:
            self._squeeze = None
            if self._wake.advance(t):
                self._wake_up()
            return
        commands.advance()
        if self._squeeze:
            self._hold(self._squeeze, t)
        elif self.dragging and not commands.mode and t > self._t_active + self.settings.rest_limit_s:
            commands.run("drag")
        if commands.mode or self._squeeze:
            self._t_active = t

    def _start(self, t: float) -> None:
        if self._squeeze or self._awaits_verdict:  # An event was lost, so nothing under way can be trusted.
            self._commands.stop()
            self._patterns.forget()
        mode, patterns = self._commands.mode, self._patterns
        ignored = t - self._t_let_go < self.settings.min_repeat_s
        t_long = t + (patterns.long_s if mode else patterns.menu_s)
        self._squeeze = _Squeeze(
            t, t_long, free=not mode and not ignored, ignored=ignored, in_menu=isinstance(mode, Menu) and not ignored
        )
        self._awaits_verdict = False
        if mode and not ignored:
            mode.press(t)
        self._hold(self._squeeze, t)

    def _hold(self, squeeze: _Squeeze, t: float) -> None:
        commands, patterns = self._commands, self._patterns
        if isinstance(commands.mode, Pointing) and commands.mode.wants_release:
            squeeze.t_long = t + patterns.long_s
        elif t >= squeeze.t_long + SPASM_S:
            self._pause_for("the muscle stayed on")
        elif t >= squeeze.t_long and not squeeze.was_long:
            squeeze.was_long, squeeze.free, squeeze.ignored = True, False, False
            patterns.forget()
            commands.let_go(meant=False)
            commands.mode = None
            if not squeeze.in_menu:
                commands.open_menu(scanning=False)
        elif squeeze.free and t >= squeeze.t_start + patterns.timed_s:
            # Other long commands wait for the End, so that they are not set off on the way to the menu.
            if patterns.is_switch or is_held(patterns.timed):
                squeeze.free = False
                patterns.forget()
                commands.run(patterns.timed)

    def _end(self, end: End) -> None:
        squeeze, self._squeeze = self._squeeze, None
        if not squeeze or squeeze.ignored:
            return
        commands, patterns = self._commands, self._patterns
        self._wake.reset(end.t)
        if end.duration_s >= self.settings.min_press_s and self._storm.squeezes.overflows(squeeze.t_start):
            self._pause_for("too many squeezes")
            return
        if end.duration_s < max(TWITCH_S, self.settings.min_press_s):
            commands.let_go(meant=False)
            if squeeze.was_long:  # It was hum all along.
                commands.mode = None
            elif commands.mode:
                commands.mode.retract(end.t)
            return
        self._t_let_go, self._t_active = min(squeeze.t_start + end.duration_s, end.t), end.t
        if not squeeze.free:
            commands.release(self._t_let_go)
        elif patterns.is_switch or end.t >= squeeze.t_start + patterns.timed_s:
            patterns.forget()
            commands.run(patterns.timed)
            commands.let_go(meant=True)
        else:
            self._awaits_verdict = True

    def _judge(self, verdict: Gesture | Rejected) -> None:
        commands, patterns = self._commands, self._patterns
        self._awaits_verdict = False
        gesture = verdict.gesture if isinstance(verdict, Gesture) else None
        if patterns.add(gesture, self._t_let_go):
            self._storm.aimless.forgive()
        elif self._storm.aimless.overflows(verdict.t):
            self._pause_for("too much movement")
        if not self.paused and commands.t >= patterns.deadline:
            self._obey(gesture)

    def _obey(self, gesture: str | None = None) -> None:
        if command := self._patterns.take():
            self._commands.run(command, gesture if self._patterns.names(gesture) else None)
        else:
            self._commands.say(f"{gesture}: not bound" if gesture else "Not sure", "rejected")

    def _finish(self) -> list[Action]:
        self._draw()
        return self._commands.hand.take()

    def _draw(self) -> None:
        commands, mode = self._commands, self._commands.mode
        self.view = View(
            pointer=commands.hand.pointer,
            paused=self.paused,
            wake_count=self._wake.count,
            wake_again=self._wake.wants_again(commands.t),
            dragging=self.dragging,
            scrolling=mode.way if isinstance(mode, Scrolling) and mode.running else None,
            scan=mode.view(commands.t) if isinstance(mode, Pointing) else None,
            menu=mode.view(commands.t) if isinstance(mode, Menu) else None,
            hold=self._coming(),
            note=commands.note,
        )

    def _coming(self) -> tuple[str, float] | None:
        squeeze, patterns, mode, t = self._squeeze, self._patterns, self._commands.mode, self._commands.t
        if not squeeze or squeeze.was_long or isinstance(mode, Pointing) or t < squeeze.t_start + _HOLD_SHOWN_S:
            return None
        what, t_due = "Close" if squeeze.in_menu else "Menu", squeeze.t_long
        if squeeze.free and t < squeeze.t_start + patterns.timed_s:
            what, t_due = title(patterns.timed), squeeze.t_start + patterns.timed_s
        elif squeeze.free:
            what = f"Let go: {title(patterns.timed)}. Hold on: Menu"
        return what, round((t - squeeze.t_start) / (t_due - squeeze.t_start), 2)
