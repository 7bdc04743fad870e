"""Choosing among the channels of a file or a board."""

from collections.abc import Sequence

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.errors import EmgMouseError

MOST_CHANNELS = 256
Wanted = Sequence[int | str]
"""Channels by name, or by number counted from 1."""

_BLOCK = 50
_BURSTS, _NO_BURSTS = 4.0, 1.6


def choose(
    origin: str, names: Sequence[str], head: Samples, wanted: Wanted, expected: int | None, usual: Sequence[int] = ()
) -> list[int]:
    """The indices of the channels to use: those `wanted`, else the `usual` ones or all, cut to what a model `expected`.

    `head` holds the first samples of every channel.
    """
    chosen = [_find(origin, names, one) for one in wanted] or list(usual or range(len(names)))
    if expected in (None, len(chosen)):
        return chosen
    if not wanted:
        if expected == 1:
            return [best(head, chosen)]
        if len(live := [index for index in chosen if alive(head)[index]]) == expected:
            return live
    remedy = "Calibrate again with this sensor."
    if len(usual or names) >= (expected or 0):
        remedy = f"Give --channel once for each, out of {_listing(names)}."
    calibrated = f"{expected} channel{'s' * (expected != 1)}"
    raise EmgMouseError(f"The profile was calibrated on {calibrated}, and {origin} gives {len(chosen)}. {remedy}")


def alive(head: Samples) -> np.ndarray:
    """For each channel, whether it ever changes."""
    return np.fmax.reduce(head, initial=-np.inf) > np.fmin.reduce(head, initial=np.inf)


def best(head: Samples, among: Sequence[int]) -> int:
    """The first live channel, unless it is idle while another shows clear bursts."""
    changes = alive(head)
    live = [index for index in among if changes[index]] or [among[0]]
    bursts = {index: _burstiness(head[:, index]) for index in live}
    liveliest = max(live, key=bursts.__getitem__)
    return liveliest if bursts[live[0]] < _NO_BURSTS and bursts[liveliest] > _BURSTS else live[0]


def _burstiness(values: np.ndarray) -> float:
    """How much more the busy stretches move than the calm ones."""
    steps = np.abs(np.diff(values[np.isfinite(values)]))
    if len(steps) < 20 * _BLOCK:
        return 1.0
    calm, busy = np.quantile(steps[: len(steps) // _BLOCK * _BLOCK].reshape(-1, _BLOCK).mean(1), (0.2, 0.95))
    return busy / calm if calm else 1.0


def _find(origin: str, names: Sequence[str], wanted: int | str) -> int:
    text = str(wanted).strip().casefold()
    for known in ([name.casefold() for name in names], [str(index + 1) for index in range(len(names))]):
        if text in known:
            return known.index(text)
    raise EmgMouseError(f"There is no channel {wanted!r} in {origin}. Give --channel one of {_listing(names)}.")


def _listing(names: Sequence[str]) -> str:
    return ", ".join(f"{index + 1} ({name})" for index, name in enumerate(names[:16])) + ", ..." * (len(names) > 16)
