"""emgmouse's own tray menu, while emgmouse has the mouse."""

import numpy as np
import pytest

from emgmouse.profile import store
from tests.support.command import wait_for
from tests.ui.test_tray import find_icon


@pytest.fixture
def with_tray(live):
    live.desk.tray()
    return live.start("--source", live.sensor.path, "--rate", live.sensor.rate_hz).until("active")


def menu_top(desk):
    """Where the menu begins, up the right edge of the screen from the panel."""

    def white_rows():
        return np.flatnonzero(np.asarray(desk.screenshot().convert("L"))[300:680, 1272] > 235).tolist()

    return 300 + wait_for(white_rows, "the menu")[0]


def test_one_gesture_opens_the_menu_and_another_pauses_from_it(with_tray):
    desk = with_tray.desk
    desk.run("xdotool", "mousemove", *find_icon(desk, "active"))
    with_tray.gesture("hold")
    desk.run("xdotool", "mousemove", 1230, menu_top(desk) + 66)
    with_tray.gesture("hold")
    with_tray.until("paused")


def test_a_change_of_profile_lets_go(profile, with_tray):
    store.save(profile.changed(name="Another"), store.locate("Another"))
    desk = with_tray.drag().desk
    # The drag holds the pointer for the other program, and must be taken from it to reach the tray.
    desk.run("xdotool", "mouseup", 1, "mousemove", *find_icon(desk, "dragging"), "click", 1)
    menu_top(desk)
    desk.run("xdotool", "key", "Up", "Up", "Right", "Return")
    with_tray.running.wait_to_say("drag end")
    wait_for(lambda: with_tray.status()["profile"] == "Another", with_tray.status)
