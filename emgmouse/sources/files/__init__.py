"""Recordings in files."""

import csv
from itertools import groupby
from pathlib import Path

import numpy as np

from emgmouse.errors import EmgMouseError
from emgmouse.recognition.recording import Cue, Recording


def read_recording(path: Path, rate_hz: float | None = None) -> Recording:
    """Read a CSV file with a header: signal columns, and optionally `time` in seconds and `label`."""
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = [row for row in csv.reader(file) if row]
    except OSError as error:
        raise EmgMouseError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    except (ValueError, csv.Error):
        raise EmgMouseError(f"{path} is not CSV text. Save it as CSV in UTF-8.") from None
    if len(rows) < 3:
        raise EmgMouseError(f"{path} holds no samples. Record again.")
    try:
        columns = {name.strip().lower(): values for name, *values in zip(*rows, strict=True)}
        labels, times = columns.pop("label", []), np.array(columns.pop("time", []), float)
        samples = np.array(list(columns.values()), float).T
    except ValueError:
        raise EmgMouseError(f"{path} has a row that is not all numbers. Mend or remove it.") from None
    if rate_hz is None:
        if not len(times) or times[-1] <= times[0]:
            raise EmgMouseError(f"{path} does not say its sample rate. Give it with --rate.")
        rate_hz = (len(times) - 1) / (times[-1] - times[0])
    cues, start = [], 0
    for label, run in groupby(labels):
        stop = start + len(list(run))
        if label not in ("", "rest"):
            cues.append(Cue(label, start, stop))
        start = stop
    return Recording(samples, rate_hz, tuple(cues))
