"""The monitors twice over: as Qt sees them through Xwayland, and as the compositor lays them out.

The two differ by one shift and one factor, which is above 1 where a compositor draws Xwayland sharp on a scaled screen.
"""

import contextlib
import struct
from collections.abc import Sequence

from emgmouse.control.screens import Screen
from emgmouse.desktop import x11
from emgmouse.desktop.wayland.wire import Wire


class Layout:
    def __init__(self) -> None:
        self.outputs = self.screens = read_outputs()
        self.xwayland = None
        with contextlib.suppress(*x11.FAILURES):
            self.xwayland = x11.connect()
        self.refresh()

    def refresh(self) -> None:
        """What cannot be read just now, as while the only monitor is switched off, stays as it was."""
        with contextlib.suppress(*x11.FAILURES):
            self.outputs = read_outputs() or self.outputs
            self.screens = x11.screens(self.xwayland) if self.xwayland else self.outputs

    def to_compositor(self, x: int, y: int) -> tuple[float, float]:
        ours, theirs = bounds(self.screens), bounds(self.outputs)
        return (
            theirs.x + (x - ours.x) * theirs.width / ours.width,
            theirs.y + (y - ours.y) * theirs.height / ours.height,
        )

    def close(self) -> None:
        if self.xwayland:
            with contextlib.suppress(*x11.FAILURES):
                self.xwayland.close()


def read_outputs() -> tuple[Screen, ...]:
    with contextlib.closing(Wire()) as wire:
        areas: dict[int, dict[int, tuple[int, int]]] = {}
        for manager in wire.bind("zxdg_output_manager_v1"):
            for output in wire.bind("wl_output"):
                areas[area := wire.new_id()] = {}
                wire.send(manager, 1, area, output)
        for source, number, body in wire.sync():
            if source in areas and number in (0, 1):  # Its position, and its size.
                areas[source][number] = struct.unpack("ii", body)
    return tuple(dict.fromkeys(Screen(*area[0], *area[1]) for area in areas.values() if len(area) == 2))


def bounds(screens: Sequence[Screen]) -> Screen:
    x, y = min(s.x for s in screens), min(s.y for s in screens)
    return Screen(x, y, max(s.x + s.width for s in screens) - x, max(s.y + s.height for s in screens) - y)
