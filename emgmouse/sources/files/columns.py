"""Telling a table's signal from its clocks, counters, labels and dead channels."""

import re
from collections.abc import Sequence

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.sources.channels import alive
from emgmouse.sources.files.contents import Role
from emgmouse.sources.files.heading import Heading

_EMG = re.compile(r"emg|exg")
_LABEL = re.compile(r"(gesture |class )?(label|gesture|class|cue|prompt|annotation|movement|activity)s?( name)?")
_TIME = re.compile(
    r"time|stamp|zeit|tiempo|\btemp[so]\b|waktu|tijd|czas|время|时间|時間|millis|micros|elapsed|epoch|\bdate\b"
    r"|^(t|ts|x s|t [mµμun]?s|[mµμu]?s|m?secs?|seconds?|min)$"
)
_COUNTER = re.compile(r"count|index|idx|seq|frame|packet|package|^(n|i|no|nr|id|row|samples?( no| num\w*)?)$")
_OTHER = re.compile(
    r"\bacc|gyr|\bmag|\bimu\b|quat|orient|\b(roll|pitch|yaw|angle|force|ecg|eda|eeg|ppg|di|[io]\d|[agm] ?[xyz])\b"
    r"|digital|marker|trigger|event|battery|not used|other|threshold|temperature|subject|repetition|trial|session"
    r"|sub frame|status|state|rssi"
)
# BrainFlow names nothing: the number of columns tells how many after the counter are EMG.
_BRAINFLOW = {32: 16, 24: 8, 25: 4, 15: 4, 11: 8, 5: 2, 4: 1}


def words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", name.lower()))


def is_other(name: str) -> bool:
    """Whether a name is that of something other than muscle."""
    return bool(_OTHER.search(words(name)))


def says_emg(heading: Heading, at: int) -> bool:
    return at in heading.emg or bool(_EMG.search(heading.names[at].lower()))


def find_roles(heading: Heading, head: Samples, clocks: set[int], texts: dict[int, Sequence[str]]) -> list[Role]:
    """`head` holds every column as numbers, `clocks` names those spelled as times, and `texts` has those of words."""
    names = [words(name) for name in heading.names]
    label = _label_column(names, head, texts)
    numeric = [at for at in range(len(names)) if at not in {label, *clocks, *texts}]
    roles: list[Role] = ["time" if at in clocks else "label" if at == label else "other" for at in range(len(names))]
    for at in numeric:
        values = head[:, at][np.isfinite(head[:, at])]
        roles[at] = _role(names[at], values, says_emg(heading, at), alone=len(numeric) == 1)
    signals = [at for at, role in enumerate(roles) if role == "signal"]
    keep = [at for at in signals if at in heading.emg] or signals
    # A column that is mostly empty holds notes, or something sampled more slowly.
    filled = np.isfinite(head).sum(0)
    keep = [at for at in keep if says_emg(heading, at) or 2 * filled[at] > filled[keep].max()]
    if any("exg" in name for name in names):
        keep = [at for at in keep if "analog" not in names[at]]
    if not any(names) and roles[0] == "counter":
        brainflow = _BRAINFLOW.get(len(names)) if roles[-2] == "time" and np.nanmax(head[:, -2]) > 1e9 else None
        keep = keep[: heading.channel_count or brainflow]
    # A file with no EMG by name is still read: its owner may have called the column anything.
    keep = keep or [at for at in numeric if roles[at] == "other" and np.isfinite(head[:, at]).any()]
    live = alive(head)
    for at in {*signals, *keep}:
        flat = not says_emg(heading, at) and (not live[at] or _is_marker(head[:, at]))
        roles[at] = "other" if at not in keep else "flat" if flat else "signal"
    if "signal" not in roles:
        roles = ["signal" if role == "flat" else role for role in roles]
    return roles


def _label_column(names: list[str], head: Samples, texts: dict[int, Sequence[str]]) -> int | None:
    # Numbered gestures change seldom, unlike a signal that is called "activity".
    steady = [len(names) > 1 and (np.abs(np.diff(column)) > 0).sum() <= 0.05 * len(column) for column in head.T]
    named = [at for at, name in enumerate(names) if name == "label" or (_LABEL.fullmatch(name) and steady[at])]
    found = {at: {cell.strip().lower() for cell in cells} for at, cells in texts.items()}
    by_rest = [at for at, values in found.items() if "rest" in values]
    unnamed = [at for at, values in found.items() if not names[at] and 1 < len(values) <= 30]
    return next(iter(sorted(named, key=lambda at: names[at] != "label") + by_rest + unnamed), None)


def _role(name: str, values: np.ndarray, is_emg: bool, alone: bool) -> Role:
    if not len(values):
        return "other"
    steps = np.diff(values)
    # Stamps may jitter by more than a step, and still rise from each hundredth of the file to the next.
    overall = len(values) >= 500 and (np.diff(values[:: len(values) // 100]) > 0).all()
    rises = overall or ((steps > 0).any() and (steps < 0).mean() <= 0.005)
    if _TIME.search(name) and (rises or not (is_emg or alone)):
        return "time" if rises else "other"
    if is_emg or alone:
        return "signal"
    # A column that never wraps and often skips is millis().
    if counts(values) and len(steps) >= 4 and (not rises or steps.min() < 0 or (steps == 1).mean() > 0.99):
        return "counter"
    if _COUNTER.search(name) and (steps < 0).sum() < 0.1 * (steps > 0).sum():
        return "counter"
    if is_other(name):
        return "other"
    if rises and ((steps > 0).sum() >= min(10, max(3, len(steps))) or values[0] > 1e9):
        return "time"
    # A counter that steps by two, or stamps each packet of several samples, climbs and then wraps.
    if len(steps) > 300 and 0 < (steps < 0).mean() < 0.02 and steps.min() < -0.9 * np.ptp(values) < -50:
        return "counter" if (steps > 0).mean() > 0.04 else "signal"
    return "signal"


def counts(values: np.ndarray) -> bool:
    """Whether the values go up by one, apart from wrapping and a few gaps."""
    steps = np.diff(values)
    wraps = (steps < 0) & (values[1:] <= 1)
    return bool(len(steps) and (steps == 1).mean() >= 0.8 and ((steps == 1) | wraps).mean() >= 0.9)


def _is_marker(values: np.ndarray) -> bool:
    values = values[np.isfinite(values)]
    return len(values) > 200 and len(np.unique(values)) <= 2 and (np.diff(values) != 0).mean() < 0.02
