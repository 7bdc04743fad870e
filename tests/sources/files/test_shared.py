"""Real files from other programs, against the readings in their index."""

import csv
import re

import pytest

from emgmouse.errors import EmgMouseError
from emgmouse.sources.files import Reader
from emgmouse.sources.files.survey import survey
from tests.support.corpus import SHARED

INDEX = SHARED / "recordings/index.csv"
ROWS = list(csv.DictReader(INDEX.read_text(encoding="utf-8").splitlines())) if INDEX.exists() else []


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_a_real_file_is_read_as_its_index_says(row):
    path, rate = INDEX.with_name(row["file"]), row["true sample rate (Hz)"]
    if row["samples in kept file"] == "0":
        with pytest.raises(EmgMouseError, match="4 markers and no samples"):
            Reader(path)
        return
    reader = Reader(path)
    found = survey(reader)
    rate_hz = None if rate.startswith("not in file") else pytest.approx(float(re.search(r"[\d.]+", rate)[0]), rel=1e-3)
    assert reader.known_rate_hz == rate_hz
    assert (found.samples, found.lost) == (int(row["samples in kept file"]), 0)
    assert found.first == pytest.approx([float(value) for value in row["first three EMG values"].split()], rel=1e-5)
    if column := re.match(r"\d+", row["EMG column (counted from 1)"]):
        assert reader.main + 1 == int(column[0])
    assert row["raw or envelope"].startswith((found.kind, "unknown"))
