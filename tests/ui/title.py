"""A window's title on a private desktop, where the wizard and the touch-up show their prompts."""

from Xlib import X, display, error

from tests.support.command import wait_for


class Title:
    """Reads a window's title much more cheaply than a run of xdotool would."""

    def __init__(self, desk, words):
        self._connection = display.Display(desk.display)
        self._window = self._connection.create_resource_object("window", int(desk.window(words)))
        self._atom = self._connection.intern_atom("_NET_WM_NAME")
        self.latest = ""

    def read(self):
        try:
            # In one request, since the title may change between two.
            self.latest = self._window.get_property(self._atom, X.AnyPropertyType, 0, 1000).value.decode()
        except error.XError:
            self.latest = ""
        return self.latest

    def until(self, words, timeout_s=45):
        wait_for(lambda: words in self.latest, lambda: f"{words!r} in {self.latest!r}", timeout_s)

    def close(self):
        self._connection.close()
