import sys
from types import SimpleNamespace
from typing import get_args

from emgmouse.control.view import Cue
from emgmouse.ui.overlay.sounds import melody, play
from tests.support.command import wait_for


def test_each_cue_sounds_different():
    assert len({melody(cue).tobytes() for cue in get_args(Cue)}) == len(get_args(Cue))


def test_a_speaker_that_fails_is_tried_again(monkeypatch):
    lengths = []

    def broken(samples, rate_hz, blocking):
        lengths.append(len(samples))
        raise OSError("no speaker")

    monkeypatch.setitem(sys.modules, "sounddevice", SimpleNamespace(play=broken))
    for cue in ("done", "paused"):
        wait_for(lambda: play(cue) or len(melody(cue)) in lengths, cue)  # noqa: B023
