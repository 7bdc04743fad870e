from itertools import combinations
from typing import get_args

import numpy as np

from emgmouse.engine import State
from emgmouse.ui.icons import state_icon
from tests.support.command import wait_for

COLOURS = {"active": (27, 127, 59), "paused": (77, 85, 96), "dragging": (21, 88, 192), "no signal": (198, 40, 40)}


def find_icon(desk, state):
    def spot():
        panel = np.asarray(desk.screenshot().convert("RGB"), int)[-40:]
        rows, columns = np.nonzero(np.abs(panel - COLOURS[state]).sum(2) < 20)
        return len(rows) > 30 and (int(np.median(columns)), 680 + int(np.median(rows)))

    return wait_for(spot, f"the {state} icon")


def choose(desk, icon, *keys):
    desk.run("xdotool", "mousemove", *icon, "click", 1)
    wait_for(lambda: desk.screenshot().getpixel((1270, 670)) != (0, 0, 0), "the menu")
    desk.run("xdotool", "key", *keys, "Return")


def test_the_icons_differ_by_shape_alone():
    shapes = [np.asarray(state_icon(state, 22))[..., 3] > 127 for state in get_args(State)]
    assert all((one != other).mean() > 0.04 for one, other in combinations(shapes, 2))


def test_the_tray_shows_each_state_and_its_menu_pauses_and_quits(desk, sensor, arm, profile_path):
    desk.tray()
    running = desk.emgmouse("run", "--profile", profile_path, "--source", sensor.path, "--rate", sensor.rate_hz)
    find_icon(desk, "active")
    sensor.send(arm.perform(["circling"]).samples)
    find_icon(desk, "dragging")
    sensor.send(arm.perform(["hold"]).samples[1000:])
    choose(desk, find_icon(desk, "active"), "Down")
    choose(desk, find_icon(desk, "paused"), "Down")
    find_icon(desk, "active")
    sensor.send([b""] * 100_000, wait=False)
    choose(desk, find_icon(desk, "no signal"), "Up", "Right")
    assert running.wait() == 0


def test_a_small_window_holds_the_menu_until_a_tray_appears(desk, sensor, profile_path):
    def windows():
        return desk.run("xdotool", "search", "--onlyvisible", "--name", "^emgmouse$").split()

    desk.window_manager()
    running = desk.emgmouse("run", "--profile", profile_path, "--source", sensor.path, "--rate", sensor.rate_hz)
    running.wait_to_say("Active.")
    button = desk.window("^emgmouse$")
    desk.run("xdotool", "mousemove", "--window", button, 90, 28, "click", 1)
    wait_for(lambda: desk.screenshot().getpixel((1150, 520)) != (0, 0, 0), "the menu")
    desk.run("xdotool", "key", "Down", "Return")
    running.wait_to_say("Paused.")
    desk.start("tint2")
    find_icon(desk, "paused")
    wait_for(lambda: button not in windows(), "the window to go")
