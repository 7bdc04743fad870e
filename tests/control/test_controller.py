import pytest

from emgmouse.control.actions import Click, Press, Release, Scroll
from emgmouse.control.controller import Controller
from emgmouse.control.settings import ControlSettings
from emgmouse.profile.presets import preset_bindings
from emgmouse.recognition.events import Gesture


def actions(controller, gestures):
    return [action for name in gestures.split() for action in controller.handle(Gesture(0, name, 1))]


@pytest.fixture
def classic():
    return Controller(preset_bindings("classic"), ControlSettings())


@pytest.mark.parametrize(
    ("gestures", "expected"),
    [
        ("hold", [Click()]),
        ("left right", [Scroll(0, 3), Scroll(0, -3)]),
        ("circling circling", [Press(), Release()]),
        ("circling hold hold", [Press(), Release(), Click()]),
        ("wave", []),
    ],
)
def test_classic(classic, gestures, expected):
    assert actions(classic, gestures) == expected


def test_pausing_drops_the_drag_and_nothing_acts(classic):
    actions(classic, "circling")
    assert classic.pause() == [Release()]
    assert actions(classic, "hold left circling") == []
