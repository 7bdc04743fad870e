"""The tray icon: pystray where it has menus, else Qt's."""

from collections.abc import Callable
from typing import Any, Protocol

from PIL.ImageQt import toqpixmap
from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QMenu, QSystemTrayIcon

from emgmouse.engine import State
from emgmouse.ui.icons import state_icon
from emgmouse.ui.menu import Item, Menu


class Tray(Protocol):
    def show(self, state: State, menu: Menu) -> None: ...

    def close(self) -> None: ...


def open_tray() -> Tray:
    import pystray

    return _PystrayTray(pystray) if pystray.Icon.HAS_MENU else _QtTray()


class _QtTray:
    def __init__(self) -> None:
        self._icon = QSystemTrayIcon()
        self._menu = QMenu()
        self._icon.setContextMenu(self._menu)
        self._icon.activated.connect(self._activated)

    def show(self, state: State, menu: Menu) -> None:
        self._icon.setIcon(QIcon(toqpixmap(state_icon(state))))
        self._icon.setToolTip(f"emgmouse: {state}")
        self._menu.clear()
        _fill(self._menu, menu)
        self._icon.show()

    def close(self) -> None:
        self._icon.hide()

    def _activated(self, reason: QSystemTrayIcon.ActivationReason) -> None:
        # The `classic` preset has a left click one gesture away, and no right click.
        if reason != QSystemTrayIcon.ActivationReason.Context:
            self._menu.popup(self._icon.geometry().center())


def _fill(target: QMenu, menu: Menu) -> None:
    for item in menu:
        label = item.label.replace("&", "&&")
        if item.children:
            _fill(target.addMenu(label), item.children)
            continue
        entry = target.addAction(label)
        entry.setEnabled(item.action is not None)
        entry.setCheckable(item.checked is not None)
        entry.setChecked(bool(item.checked))
        if item.action:
            entry.triggered.connect(lambda _=False, action=item.action: action())


class _PystrayTray(QObject):
    # pystray calls back on a thread of its own; windows may be touched only on Qt's.
    _chosen = Signal(object)

    def __init__(self, pystray: Any) -> None:
        super().__init__()
        self._pystray = pystray
        self._chosen.connect(self._call, Qt.ConnectionType.QueuedConnection)
        self._icon = pystray.Icon("emgmouse", state_icon("no signal"))
        self._icon.run_detached()

    def show(self, state: State, menu: Menu) -> None:
        self._icon.icon = state_icon(state)
        self._icon.title = f"emgmouse: {state}"
        self._icon.menu = self._pystray.Menu(*map(self._entry, menu))

    def close(self) -> None:
        self._icon.stop()

    def _call(self, action: Callable[[], None]) -> None:
        action()

    def _entry(self, item: Item) -> Any:
        if item.children:
            return self._pystray.MenuItem(item.label, self._pystray.Menu(*map(self._entry, item.children)))
        return self._pystray.MenuItem(
            item.label,
            lambda: self._chosen.emit(item.action),
            checked=None if item.checked is None else lambda _: bool(item.checked),
            enabled=item.action is not None,
        )
