import json

from PIL import Image

from tests.sources.files.savers import WAYS
from tests.support.command import emgmouse


def test_the_reading_as_json(arm, tmp_path):
    recording = arm.perform(["hold", "left"])
    done = emgmouse("inspect", WAYS["German Excel"](tmp_path, recording), "--json")
    facts = {"rate": 500, "samples": len(recording.samples), "channel": "EMG (µV)", "kind": "raw"}
    assert json.loads(done.stdout) == facts | {"first": recording.samples[:3, 0].tolist()}


def test_the_reading_in_words_and_as_a_picture(arm, tmp_path):
    path = WAYS["counter and dead channel"](tmp_path, arm.perform(["hold", "left", "hold"]))
    path.write_text(path.read_text().replace("a,b,c", "a,b,\x1b[2Jc"))
    said = " ".join(emgmouse("inspect", path, "--plot", tmp_path / "plot.png").stdout.split())
    for fact in ("divided by commas", "500 Hz, from the times in 'd'", "2 hold, 1 left", "a counter", "b flat"):
        assert fact in said
    assert "\x1b" not in said
    with Image.open(tmp_path / "plot.png") as image:
        colours = {colour: count for count, colour in image.getcolors(10_000)}
    trace, prompt = (0x14, 0x50, 0x8C), (0xFD, 0xF0, 0xCF)
    assert min(colours[trace], colours[prompt]) > 5000


def test_an_unknown_rate_is_null_and_a_plot_never_replaces_its_recording(tmp_path):
    (path := tmp_path / "bare.txt").write_text("5\n7\n6\n")
    assert json.loads(emgmouse("inspect", path, "--json").stdout)["rate"] is None
    assert emgmouse("inspect", path, "--plot", path).returncode == 2
    assert path.read_text() == "5\n7\n6\n"
