import pytest

from emgmouse.control.settings import ControlSettings
from emgmouse.control.wake import WakeRhythm
from emgmouse.recognition.events import End, Resume, Start


def resumes(squeezes, strength=1.0, tick_s=None):
    """`squeezes` is such as "1+.3 2+.3": when each begins, and how long it lasts."""
    wake, found, now = WakeRhythm(ControlSettings()), [], 0
    for t, duration_s in (map(float, squeeze.split("+")) for squeeze in squeezes.split()):
        for event in (Start(t), End(t + duration_s + 0.15, duration_s, strength)):
            while tick_s and (now := now + tick_s) < event.t:
                found += wake.advance(now)
            found += wake.handle(event)
    return found + wake.advance(100)


@pytest.mark.parametrize(
    ("squeezes", "count"),
    [
        pytest.param("1+.25 1.55+.25 2.1+.25", 1, id="quick"),
        pytest.param("1+1.6 3.2+1.5 5.5+1.6", 1, id="slow fists"),
        pytest.param("1+.4 2+.4 2.7+.04 3+.4 4+.05", 1, id="with twitches"),
        pytest.param("1+.4 2+.4 3+.4 8+.4 9+.4 10+.4", 2, id="twice"),
        pytest.param("1+.4 2+.4", 0, id="two"),
        pytest.param("1+.4 2+.4 3+.4 4+.4", 0, id="four"),
        pytest.param("1+.4 3+.4 5+.4 7+.4 9+.4", 0, id="a slow beat that goes on"),
        pytest.param("1+.4 1.7+.4 3.5+.4", 0, id="uneven"),
        pytest.param("1+.2 2.5+1.2 4+.2", 0, id="unlike"),
        pytest.param("1+3 5+3 9+3", 0, id="long"),
        pytest.param("1+.4 5+.4 9+.4", 0, id="far apart"),
        pytest.param("0+3 4+.4 5+.4 6+.4", 0, id="no quiet before"),
    ],
)
def test_rhythms(squeezes, count):
    assert len(resumes(squeezes)) == count


@pytest.mark.parametrize(("times", "count"), [("1 2 3 7 8 9", 1), ("1 2 3 21 22 23", 0), ("1 2 3 6 9 10 11", 0)])
def test_a_feeble_rhythm_must_be_made_twice_running(times, count):
    assert len(resumes(" ".join(f"{t}+.4" for t in times.split()), 0.4)) == count


@pytest.mark.parametrize("tick_s", [None, 0.005, 0.7])
@pytest.mark.parametrize(("twitch", "t"), [("", 5.0), ("4.9375+.0625", 5.15)])
def test_the_time_is_that_of_the_last_sample_needed_however_often_it_is_asked(tick_s, twitch, t):
    assert resumes(f"1+.5 2+.5 3+.5 {twitch}", tick_s=tick_s) == [Resume(t)]


@pytest.mark.parametrize("squeezes", ["1+.14 1.6+.14 2.2+.14", "1+.28 1.6+.4 2.5+.3"])
def test_ragged_jerks_do_not_wake(squeezes):
    assert resumes(squeezes) == []


def test_the_time_is_that_of_a_sample():
    wake = WakeRhythm(ControlSettings(), rate_hz=50)
    for t in (1, 2, 3):
        wake.handle(Start(t))
        wake.handle(End(t + 0.6, 0.507))
    assert wake.advance(251 / 50) == [Resume(251 / 50)]
