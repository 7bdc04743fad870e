"""The switch for starting at login."""

from PySide6.QtWidgets import QWidget

from emgmouse.desktop import autostart
from emgmouse.errors import EmgMouseError
from emgmouse.ui.kit.controls import Toggle, labelled, text

_TITLE = "Start emgmouse at login"
_WHY = "Recommended: after a restart, nobody has to open emgmouse by hand."


class StartAtLogin(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.toggle, self._about = Toggle(_TITLE, self._change), text(_WHY, "muted")
        self.toggle.show_value(autostart.enabled())
        self.setLayout(labelled(_TITLE, self._about, self.toggle))

    def _change(self, on: bool) -> None:
        try:
            (autostart.enable if on else autostart.disable)()
            self._about.setText(_WHY)
        except EmgMouseError as error:
            self._about.setText(str(error))
        self.toggle.show_value(autostart.enabled())
