"""The true sample rate, from a file's timestamps or from when a port's samples arrive."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

_WINDOWS = 16


def tidy(rate_hz: float, tolerance: float = 0.003) -> float:
    """The round rate that a measurement cannot tell from this one, if there is one."""
    for rounded, within in ((float(f"{rate_hz:.2g}"), tolerance), (float(round(rate_hz)), min(tolerance, 3e-4))):
        if abs(rounded - rate_hz) <= within * rate_hz:
            return rounded
    return float(f"{rate_hz:.7g}")


def even_step(stamps: np.ndarray) -> float | None:
    """The step of a clock that ticks once a sample, apart from a few gaps."""
    steps = np.diff(stamps)
    steps = steps[np.isfinite(steps)]
    if not len(steps) or (usual := np.median(steps)) <= 0:
        return None
    even = np.abs(steps - usual) <= 0.02 * usual
    # Stamps that were rounded, or taken by a computer, stray by less than a whole step, or catch up afterwards.
    odd = steps[~even]
    return float(steps[even].mean()) if even.mean() >= 0.98 and ((odd > 1.5 * usual) | (odd < 0)).all() else None


def from_stamps(stamps: np.ndarray, places: np.ndarray) -> float | None:
    """Samples for each unit of `stamps`. `places` counts the samples, lost ones included."""
    known = np.isfinite(stamps)
    stamps, places = stamps[known], places[known]
    # Samples that share a stamp arrived together, and it is the last of them that was taken at that time.
    ticks = np.flatnonzero(np.diff(stamps))
    if len(ticks) < 2:
        return None
    edges = ticks[np.unique(np.linspace(0, len(ticks) - 1, min(_WINDOWS, len(ticks) // 4) + 2).astype(int))]
    counts, spans = np.diff(places[edges]), np.diff(stamps[edges])
    counts, spans = counts[spans > 0], spans[spans > 0]
    if not len(spans):
        return None
    rates = counts / spans
    usual = np.abs(rates / np.sort(rates)[len(rates) // 2] - 1) < 0.2
    steady = counts[usual].sum() / spans[usual].sum()
    # Gaps among uneven stamps cannot be filled, so the mean keeps event times nearest to the clock. A backlog, a long
    # pause or a clock that shows only whole seconds would spoil it.
    span = stamps[-1] - stamps[0]
    mean = (places[-1] - places[0]) / span if span > 0 else 0
    return float(mean if abs(mean / steady - 1) < 0.05 and len(ticks) >= 200 else steady)


def from_arrivals(arrivals: Sequence[tuple[float, int]]) -> float:
    """Samples a second, from (time, samples so far) at each read.

    A read can be late but never early, so the true line is the one that touches the earliest reads.
    """
    hull: list[tuple[float, int]] = []
    for time_s, count in arrivals:
        while len(hull) > 1 and (
            (hull[-1][1] - hull[-2][1]) * (time_s - hull[-2][0]) <= (count - hull[-2][1]) * (hull[-1][0] - hull[-2][0])
        ):
            hull.pop()
        hull.append((time_s, count))
    middle_s = (hull[0][0] + hull[-1][0]) / 2
    before, after = next(edge for edge in pairwise(hull) if edge[1][0] >= middle_s)
    return (after[1] - before[1]) / (after[0] - before[0])
