"""The public API, used as docs/api.md says."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import emgmouse
from emgmouse.profile import store
from emgmouse.sources.simulated import Arm
from tests.support.files import write_csv

PAGE = (Path(__file__).parents[1] / "docs" / "api.md").read_text(encoding="utf-8")


@pytest.fixture
def loaded(profile_path):
    return emgmouse.load_profile(profile_path)


def test_the_example_in_the_docs_runs(tmp_path, arm, monkeypatch, capsys):
    script = ["left", "hold", "circling", "right"]
    write_csv(tmp_path / "lesson.csv", Arm(500).lesson(5))
    write_csv(tmp_path / "later.csv", arm.perform(script), labelled=False)
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], {})
    expectation, *events = capsys.readouterr().out.splitlines()
    assert expectation.startswith("Expect")
    assert [line.split()[-1] for line in events] == script


def test_every_public_name_resolves_and_is_documented():
    for name in emgmouse.__all__:
        assert getattr(emgmouse, name).__name__ == name
        assert name in dir(emgmouse)
        assert f"`{name}" in PAGE
    assert not hasattr(emgmouse, "schema")


def test_importing_the_package_brings_nothing_heavy():
    code = "import sys, emgmouse; emgmouse.EmgMouseError; print({'numpy', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_plain_lists_serve_for_samples(arm):
    lesson = Arm(500).lesson(4, ["left", "right"])
    cues = [emgmouse.Cue(cue.gesture, np.int64(cue.start), np.int64(cue.stop)) for cue in lesson.cues]
    profile = emgmouse.calibrate([emgmouse.Recording(lesson.samples[:, 0].tolist(), 500, cues)], method="levels")
    profile.save("Bed")
    decoder = emgmouse.Decoder(emgmouse.load_profile("Bed"), 500)
    assert decoder.feed([]) == []
    start, end, gesture = decoder.feed([int(value) for value in arm.perform(["left"]).samples[:, 0]])
    assert (type(start), type(end), gesture.gesture) == (emgmouse.Start, emgmouse.End, "left")


def test_a_bad_signal_is_an_event_and_the_callers_array_is_left_alone(loaded, arm):
    samples = np.concatenate([arm.rest(3), np.full((1000, 1), np.nan)])
    samples.flags.writeable = False
    assert [type(event) for event in emgmouse.Decoder(loaded, 500).feed(samples)] == [emgmouse.Fault]


def test_saving_over_a_profile_keeps_its_settings(profile_path):
    store.update(profile_path, preset="one-switch")
    emgmouse.calibrate(Arm(500).lesson(3, ["hold"])).save(profile_path)
    saved = store.load(profile_path)
    assert (saved.preset, saved.model.gestures) == ("one-switch", ("hold",))


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda loaded: emgmouse.read_recording("absent.csv", 500), "Cannot read"),
        (lambda loaded: emgmouse.load_profile("Nobody"), "no profile"),
        (lambda loaded: loaded.save(Path("me.txt")), "json"),
        (lambda loaded: emgmouse.calibrate([]), "no prompted gestures"),
        (lambda loaded: emgmouse.calibrate(["lesson.csv"]), "read_recording"),
        (lambda loaded: emgmouse.calibrate(Arm(500).lesson(1), method="magic"), "knn-bayes"),
        (lambda loaded: emgmouse.calibrate(emgmouse.Recording(np.ones(9), 500, [emgmouse.Cue("a", 0, 10)])), "not fit"),
        (
            lambda loaded: emgmouse.calibrate(emgmouse.Recording(np.ones(9), 500, [emgmouse.Cue("a", 0.5, 2)])),
            "not fit",
        ),
        (lambda loaded: emgmouse.Decoder(loaded, float("nan")), "sample rate"),
        (lambda loaded: emgmouse.Decoder(loaded, 500).feed(np.ones((1, 10))), "one column for each channel"),
        (lambda loaded: emgmouse.Decoder(loaded, 500).feed(["a"]), "table of numbers"),
        (lambda loaded: emgmouse.Decoder(loaded, 500).feed(3), "table of numbers"),
    ],
)
def test_bad_input_raises_the_one_error(loaded, misuse, message):
    with pytest.raises(emgmouse.EmgMouseError, match=message):
        misuse(loaded)
