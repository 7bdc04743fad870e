"""What all our windows have in common: the theme, a size that fits the screen, and a plain focus ring."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QFocusFrame, QPushButton, QWidget

from emgmouse.ui.kit.look import style_sheet, theme

_TITLE_BAR_PX = 36


class Window(QWidget):
    """Never modal: the user may have nothing but the muscle to get out with."""

    def __init__(self, title: str, width_px: int, height_px: int) -> None:
        super().__init__()
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setStyleSheet(style_sheet())
        room = self.screen().availableGeometry()
        self.resize(min(width_px, room.width()), min(height_px, room.height() - _TITLE_BAR_PX))
        self._ring = _Ring(self)
        self._ring.hide()
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)
        app.paletteChanged.connect(self._restyle)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._restyle)

    def present(self, part: str = "") -> None:
        """Bring to the front. A window with several parts shows the one named."""
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.enter()
        else:
            super().keyPressEvent(event)

    def enter(self) -> None:
        if isinstance(focused := self.focusWidget(), QPushButton):
            focused.click()

    def _restyle(self) -> None:
        self.setStyleSheet(style_sheet())

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if new is not None and new.window() is self and new is not self:
            self._ring.setWidget(new)


class _Ring(QFocusFrame):
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme().ink), 2))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 12, 12)
