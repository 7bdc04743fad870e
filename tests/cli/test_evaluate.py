import csv
import json
from html.parser import HTMLParser

import pytest

from emgmouse.sources.simulated import Arm
from tests.support.command import emgmouse
from tests.support.files import write_csv

GESTURES = {"left": "<script>alert(1)</script>", "right": '"><img src=x onerror=alert(2)> &amp; ü'}
COLUMNS = ["</table><h1>inner", "<b>outer\x1b[2J"]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attrs}

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def lesson(tmp_path):
    return write_csv(tmp_path / "lesson.csv", Arm(500).lesson(3, ["left", "right"]))


def test_names_stay_text_and_the_page_needs_nothing_else(tmp_path):
    recording = Arm(500).lesson(3, GESTURES)
    rows = [[value, 1023 - value, "rest"] for value in recording.samples[:, 0]]
    for cue in recording.cues:
        for row in rows[cue.start : cue.stop]:
            row[2] = GESTURES[cue.gesture]
    path = tmp_path / "a&lt;'b.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([[*COLUMNS, "label"], *rows])

    done = emgmouse("evaluate", path, "--rate", 500, "--report", tmp_path / "report.html")
    assert done.returncode == 0, done.stderr
    assert "knn-bayes" in done.stdout
    assert "\x1b" not in done.stdout
    page = Page((tmp_path / "report.html").read_text(encoding="utf-8"))
    for name in (*GESTURES.values(), COLUMNS[0], "<b>outer", path.name):
        assert name in page.text
    assert not {"script", "img", "b", "link"} & set(page.tags)
    assert not {"src", "href", "onerror"} & page.attributes
    assert (page.tags.count("h1"), page.tags.count("circle")) == (1, 3 * len(recording.cues))


def test_json_is_one_object(lesson):
    result = json.loads(emgmouse("evaluate", lesson, "--rate", 500, "--json").stdout)
    assert result["methods"][0] == {"method": "default", "right": 1, "wrong": 0, "missed": 0}
    assert result["confusion"] == [[3, 0, 0], [0, 3, 0]]
    assert (result["recommendation"]["channel"], result["recommendation"]["gestures"]) == ("emg", ["left", "right"])


@pytest.mark.parametrize("report", ["lesson.csv", "lesson.csv/report.html"])
def test_a_report_that_cannot_be_written_harms_nothing(lesson, report):
    before = lesson.read_bytes()
    done = emgmouse("evaluate", lesson, "--rate", 500, "--report", lesson.parent / report)
    assert (done.returncode, done.stderr.count("\n"), lesson.read_bytes()) == (2, 1, before)
