"""Bad input exits 2 with one message that names the cause and the remedy."""

import pytest

from tests.support.command import emgmouse
from tests.support.files import write_csv


@pytest.mark.parametrize(
    ("words", "cause", "remedy"),
    [
        ("run --profile profile.json --source ./no-port --rate 500 --headless", "no-port", "--source"),
        ("decode absent.csv --profile profile.json --rate 500", "absent.csv", "path"),
        ("decode empty.csv --profile profile.json --rate 500", "no samples", "ecord"),
        ("calibrate plain.csv --profile new.json --rate 500", "no labelled", "`label` column"),
        ("decode plain.csv --profile profile.json", "rate", "--rate"),
        ("decode plain.csv --profile cut.json --rate 500", "damaged", "calibrate"),
        ("decode plain.csv --profile absent.json --rate 500", "no profile", "emgmouse"),
        ("calibrate plain.csv --profile new.json --rate 500 --preset fast", "'fast'", "classic"),
        ("run --profile profile.json --source demo --headless", "no display", "desktop session"),
    ],
)
def test_one_clear_message(words, cause, remedy, profile_path, arm, tmp_path):
    write_csv(tmp_path / "plain.csv", arm.perform(["hold"]), labelled=False)
    (tmp_path / "empty.csv").touch()
    (tmp_path / "cut.json").write_bytes(profile_path.read_bytes()[:500])
    done = emgmouse(*words.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    (message,) = done.stderr.splitlines()
    assert cause in message
    assert remedy in message
    assert not (tmp_path / "new.json").exists()
