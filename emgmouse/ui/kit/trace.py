"""The live trace of the muscle's level."""

import time
from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QWheelEvent

from emgmouse.ui.kit.look import Theme, theme

_FRAME_S = 0.06
_LINES = {"start": Qt.PenStyle.DashLine, "end": Qt.PenStyle.DotLine}


class Trace(pg.PlotWidget):
    """Height is the square root of the level, so that rest, the thresholds and a strong squeeze all show."""

    def __init__(self, points: int, least_px: int = 90) -> None:
        super().__init__(background=None, enableMenu=False)
        self.setAccessibleName("Live trace of the muscle's effort")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setStyleSheet("background: transparent")
        self.setMinimumSize(160, least_px)
        self.setInteractive(False)
        self.setAntialiasing(True)
        plot = self.getPlotItem()
        for side in ("left", "bottom"):
            plot.hideAxis(side)
        plot.hideButtons()
        self._points, self._top, self._drawn_at = points, 0.0, 0.0
        self._curve = plot.plot(fillLevel=0, antialias=True)
        self._lines = {
            name: plot.addLine(y=0, label=label, labelOpts={"position": 0.0, "anchors": [(0, above)] * 2})
            for name, label, above in (("start", "Start line", 1), ("end", "End line", 0))
        }
        self._theme: Theme | None = None
        for line in self._lines.values():
            line.hide()

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def minimumSizeHint(self) -> QSize:
        """Qt would leave room for scroll bars, which never show."""
        return self.minimumSize()

    def show_levels(self, levels: Sequence[float], start: float = 0.0, end: float = 0.0) -> None:
        if (now := time.monotonic()) < self._drawn_at + _FRAME_S:
            return
        self._drawn_at = now
        self.ensurePolished()
        self._restyle()
        heights = np.sqrt(np.nan_to_num(np.array(levels, float)[-self._points :]))
        self._curve.setData(np.arange(1 - len(heights), 1), heights)
        for line, level in zip(self._lines.values(), (start, end), strict=True):
            line.setValue(level**0.5)
            line.setVisible(level > 0)
        rest = float(np.quantile(heights, 0.2)) if len(heights) else 0.0
        wanted = max(1.1 * heights.max(initial=0), 1.7 * start**0.5, 4 * rest) or 1.0
        # The scale grows at once and shrinks slowly, or rest would swell to look like effort.
        self._top = max(wanted, 0.98 * self._top)
        # The lines' names stand to the left of the trace.
        left = -self._points * (1.18 if start else 1.0)
        self.getPlotItem().setRange(xRange=(left, 0), yRange=(0, self._top), padding=0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _restyle(self) -> None:
        if (t := theme()) == self._theme:
            return
        self._theme, width = t, 2 * self.devicePixelRatioF()
        self._curve.setPen(pg.mkPen(t.accent, width=width))
        self._curve.setBrush(QColor(t.tint))
        for name, line in self._lines.items():
            line.setPen(pg.mkPen(t.ink, width=width, style=_LINES[name]))
            line.label.setColor(t.ink)
            line.label.setFont(self.font())
