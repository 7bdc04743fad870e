"""The tray application: Qt on the main thread, and the engine on its own so that no window can delay it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from emgmouse.engine import Engine, Status
from emgmouse.profile import store
from emgmouse.ui.menu import Item, Menu
from emgmouse.ui.tray import open_tray

_REFRESH_MS = 50


def application() -> QApplication:
    existing = QApplication.instance()
    return existing if isinstance(existing, QApplication) else QApplication(["emgmouse"])


def run_beside(engine: Engine, refresh: Callable[[], None]) -> None:
    """Run Qt and the engine until either ends."""
    app = application()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(engine.run)
        timer = QTimer()
        timer.timeout.connect(lambda: app.exit() if running.done() else refresh())
        timer.start(_REFRESH_MS)
        app.exec()
        engine.stop()
        running.result()


def run_with_tray(engine: Engine) -> None:
    application().setQuitOnLastWindowClosed(False)
    tray = open_tray()
    shown: Status | None = None

    def refresh() -> None:
        nonlocal shown
        if engine.status != shown:
            shown = engine.status
            tray.show(shown.state, _menu(engine, shown))

    try:
        run_beside(engine, refresh)
    finally:
        tray.close()


def _menu(engine: Engine, status: Status) -> Menu:
    def switch(name: str) -> None:
        engine.use(store.load(store.locate(name)))
        store.remember_last(store.locate(name))

    profiles = tuple(Item(name, partial(switch, name), name == status.profile) for name in store.names())
    return (
        Item(status.state.capitalize()),
        Item("Resume", engine.resume) if status.state == "paused" else Item("Pause", engine.pause),
        Item(f"Profile: {status.profile}", children=profiles),
        Item("Quit", engine.stop),
    )
