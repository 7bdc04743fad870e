"""Pointing by timing alone.

A round stops an upright line and then a level one. A fast round over the screen chooses a box, and a slow round in
that box, magnified, chooses the pixel.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from emgmouse.control.screens import Point, Screen, screen_at
from emgmouse.control.settings import ControlSettings
from emgmouse.control.sweep import Sweep
from emgmouse.control.timing import END_WAIT_S, HEAD_START, REACH, fine_speed_px_s
from emgmouse.control.view import ScanView, Span

_FINER = 2.5
_SLOWEST_PX_S = 3.0


@dataclass(frozen=True)
class Stop:
    """Where a line was stopped, after allowing for lateness."""

    position: float
    velocity_px_s: float
    by_release: bool

    def error_s(self, aimed_at: float) -> float:
        return (self.position - aimed_at) / self.velocity_px_s


@dataclass(frozen=True)
class _Round:
    screen: Screen
    box: tuple[Span, Span]
    begin: tuple[float, float]
    """Where each line appears. Before the box's edge means that far inside it, and heading for the edge."""
    speed_px_s: float
    passes: int
    fine: bool


@dataclass(frozen=True)
class _Line:
    rounds: tuple[_Round, ...]
    """This line's round, then those to fall back on when it gets no answer."""
    sweep: Sweep
    t_shown: float
    x: Stop | None


class Pointing:
    """Ends with `over` set, and with `target` too if the user chose one."""

    def __init__(self, rounds: Sequence[_Round], settings: ControlSettings, t: float) -> None:
        self._settings = settings
        self._line = self._before = self._begin(tuple(rounds), t)
        self._stopped: Stop | None = None
        self.wants_release = False
        self.over = False
        self.target: Point | None = None
        self.fast_stops: tuple[Stop, ...] = ()

    @classmethod
    def anywhere(cls, screens: Sequence[Screen], pointer: Point, settings: ControlSettings, t: float) -> Self:
        """Several screens take turns, beginning with the pointer's."""
        ordered = sorted(screens, key=lambda screen: (screen.x, screen.y))
        first = ordered.index(screen_at(screens, pointer))
        passes, turns = (settings.passes, 1) if len(screens) == 1 else (1, settings.passes)
        rounds = []
        for screen in ordered[first:] + ordered[:first]:
            speed = settings.scan_speed_px_s * screen.scale
            begin = screen.x - settings.reaction_s * speed, screen.y - settings.reaction_s * speed
            rounds.append(_Round(screen, _whole(screen), begin, speed, passes, fine=False))
        return cls(rounds * turns, settings, t)

    @classmethod
    def nearby(cls, screen: Screen, pointer: Point, fineness: int, settings: ControlSettings, t: float) -> Self:
        """Fineness 0 is a nudge. Each step above that is slower, and reaches as far as the one before may miss."""
        speed = max(fine_speed_px_s(settings) * screen.scale / _FINER**fineness, _SLOWEST_PX_S)
        reach = 4 * settings.spread_s * speed * _FINER if fineness else settings.nudge_px * screen.scale
        return cls([_around(screen, pointer, reach, reach, speed, settings)], settings, t)

    def press(self, t: float) -> None:
        self._before = self._line
        stop = self._stop(t - self._settings.lateness_s, by_release=False)
        if self._settings.use_release and self._line.x is None:
            self._take(stop, t)
            self.wants_release = True
        else:
            self._stopped = stop

    def release(self, t_let_go: float, t: float) -> None:
        if self.wants_release:
            self._take(self._stop(t_let_go - self._settings.release_lateness_s, by_release=True), t)
        elif self._stopped:
            self._take(self._stopped, t)
        self._stopped, self.wants_release = None, False

    def retract(self, t: float) -> None:
        """The squeeze was only a twitch: go on as if it had not been."""
        self._line, self._stopped, self.wants_release = self._before, None, False

    def advance(self, t: float) -> None:
        line = self._line
        grace_s = self._settings.reaction_s + max(self._settings.lateness_s, 0) + END_WAIT_S * self.wants_release
        if self._stopped or t < line.sweep.t_low + line.rounds[0].passes * line.sweep.pass_s + grace_s:
            return
        # No answer takes back the last one, so that rest undoes any mistake and in the end leaves the scan.
        rounds = line.rounds if line.x else line.rounds[1:]
        self.wants_release, self.over = False, not rounds
        if rounds:
            self._line = self._before = self._begin(rounds, t)

    def view(self, t: float) -> ScanView:
        line, current = self._line, self._line.rounds[0]
        at = self._stopped.position if self._stopped else line.sweep.position(t)
        x, y = (line.x.position, at) if line.x else (at, None)
        velocity = 0.0 if self._stopped else line.sweep.velocity(t)
        return ScanView(
            current.screen, current.box, current.fine, x, y, velocity, "letting go" if self.wants_release else "squeeze"
        )

    def _begin(self, rounds: tuple[_Round, ...], t: float, x: Stop | None = None) -> _Line:
        current = rounds[0]
        (low, high), begin = current.box[x is not None], current.begin[x is not None]
        return _Line(rounds, Sweep(low, high, current.speed_px_s, t + (low - begin) / current.speed_px_s), t, x)

    def _stop(self, t: float, by_release: bool) -> Stop:
        t = max(t, self._line.t_shown)
        return Stop(self._line.sweep.position(t), self._line.sweep.velocity(t), by_release)

    def _take(self, stop: Stop, t: float) -> None:
        rounds, x, settings = self._line.rounds, self._line.x, self._settings
        current = rounds[0]
        if x is None:
            self._line = self._begin((replace(current, passes=settings.passes), *rounds[1:]), t, stop)
            return
        point = current.screen.clamp(x.position, stop.position)
        if current.fine:
            self.target, self.over = point, True
            return
        self.fast_stops = x, stop
        spread_px, speed = settings.spread_s * current.speed_px_s, fine_speed_px_s(settings) * current.screen.scale
        fine = _around(current.screen, point, REACH * spread_px, HEAD_START * spread_px, speed, settings)
        self._line = self._begin((fine, *rounds), t)


def _whole(screen: Screen) -> tuple[Span, Span]:
    return (screen.x, screen.x + screen.width - 1), (screen.y, screen.y + screen.height - 1)


def _around(
    screen: Screen, point: Point, reach: float, head_start: float, speed: float, settings: ControlSettings
) -> _Round:
    """The run-up may lie off the screen, where any stop means the edge: that makes edges and corners easy."""
    run_up = settings.reaction_s * speed
    reach = max(reach, head_start + run_up)
    axes = list(zip(point, _whole(screen), strict=True))
    across, down = ((max(mid - reach, low - run_up), min(mid + reach, high + run_up)) for mid, (low, high) in axes)
    x, y = (max(mid - head_start, low) - run_up for mid, (low, _) in axes)
    return _Round(screen, (across, down), (x, y), speed, settings.passes, fine=True)
