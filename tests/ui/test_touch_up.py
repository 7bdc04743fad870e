import time
from types import SimpleNamespace

import pytest

from emgmouse.control.actions import Click
from emgmouse.profile import store
from emgmouse.recognition import recogniser
from emgmouse.ui import touch_up
from emgmouse.ui.windows import Windows
from tests.ui.wearer import Bench, Wearer, press


@pytest.fixture
def bench(qt, profile, profile_path, monkeypatch):
    bench = Bench(profile, Wearer.simulated())
    bench.windows, bench.now = Windows(bench.engine, profile_path), 0.0
    monkeypatch.setattr(touch_up, "time", SimpleNamespace(monotonic=lambda: bench.now))
    return bench


def run(bench, answers=lambda title: True):
    """Open a touch-up, wait until it has closed by itself, and return its last words."""
    bench.windows.open("touch-up")
    window = bench.windows.shown["touch-up"]
    while window.isVisible():
        if answers(window.windowTitle()):
            bench.wearer.see(window.windowTitle())
        if "All done" in window.windowTitle():
            time.sleep(0.01)
        window.tick()
        bench.wait(0.1)
        bench.now += 0.1 * (window.prompt.caption != "All done" or bench.windows.on_trial)
        assert bench.now < 60
    assert (bench.actions, bench.engine.taps, bench.windows.on_trial) == ([], [], False)
    return window.prompt.caption


def test_a_touch_up_needs_no_hands_takes_under_a_minute_and_can_be_undone_later(bench, profile, profile_path):
    assert run(bench) == "Touch-up kept"
    saved = store.load(profile_path)
    assert (len(saved.lessons), saved.model) == (2, bench.engine.profile.model)
    assert saved.model != profile.model
    bench.engine.mute(0)
    bench.windows.open("settings")
    window = bench.windows.shown["settings"]
    press(window, "Undo the last touch-up")
    bench.wait(2)
    window.tick()
    bench.gesture("hold")
    assert bench.actions == [Click()]
    press(window, "Keep")
    bench.windows.refresh()
    assert store.load(profile_path) == profile


def test_it_mends_a_profile_after_the_signal_has_shrunk(bench):
    signal = bench.wearer.signal
    bench.wearer.signal = lambda seconds: (signal(seconds) - 512) * 0.1 + 512
    assert run(bench) == "Touch-up kept"
    bench.engine.mute(0)
    bench.gesture("hold")
    assert bench.actions == [Click()]


@pytest.mark.parametrize(
    ("answers", "ending"),
    [(lambda title: "keep it" not in title, "Touch-up undone"), (lambda title: False, "Nothing was changed")],
    ids=["at the end", "throughout"],
)
def test_staying_relaxed_leaves_everything_as_it_was(answers, ending, bench, profile, profile_path):
    assert run(bench, answers) == ending
    assert (store.load(profile_path), bench.engine.profile.model) == (profile, profile.model)


def test_it_ends_by_itself_when_the_signal_stops(bench):
    bench.plugged = False
    assert run(bench) == "Nothing was changed"


def test_it_is_offered_when_rejections_rise_and_not_for_squeezes_that_are_no_gestures(bench, profile, monkeypatch):
    monkeypatch.setattr(recogniser, "needed_confidence", lambda tuning: 2.0)
    bench.engine.use(profile)
    bench.engine.pause()
    for paused in (True, False):
        for _ in range(5):
            bench.windows.refresh()
            assert bench.windows.notice is None
            bench.gesture("hold")
            bench.wait(4)
        bench.engine.resume()
        bench.windows.refresh()
        assert ("ouch-up" in (bench.windows.notice or "")) != paused
