"""Ways in which a sensor's signal goes wrong. Each makes the lines that the board would send."""

import numpy as np

from tests.support.sensor import lines


def _count(arm, seconds):
    return round(seconds * arm.rate_hz)


def _spoil(arm, random, seconds, share, spoil):
    return [spoil(line) if random.random() < share else line for line in lines(arm.rest(seconds))]


def flat(arm, random, seconds):
    return lines(arm.rest(1 / arm.rate_hz)) * _count(arm, seconds)


def rail(arm, random, seconds):
    return [(b"0\r\n", b"1023\r\n")[random.integers(2)]] * _count(arm, seconds)


def electrode_off(arm, random, seconds):
    """A huge step that fades, then mains hum that swells and sinks as the lead swings."""
    t = np.arange(_count(arm, seconds)) / arm.rate_hz
    step = random.choice([-1, 1]) * random.uniform(350, 700) * np.exp(-t / random.uniform(0.3, 3))
    swing = 1 + 0.6 * np.sin(2 * np.pi * random.uniform(0.3, 1.5) * t)
    hum = random.uniform(100, 300) * swing * np.sin(2 * np.pi * random.choice([50, 60]) * t)
    return lines(np.clip(512 + step + hum + random.normal(0, 2, len(t)), 0, 1023).round()[:, None])


def nan(arm, random, seconds):
    return [b"nan\r\n"] * _count(arm, seconds)


def garbled(arm, random, seconds):
    def spoil(line):
        return (b"\xf8\x80?\r\n", line[1:], b"5\x002\r\n", b"ovf\r\n")[random.integers(4)]

    return _spoil(arm, random, seconds, random.uniform(0.2, 0.9), spoil)


def run_together(arm, random, seconds):
    return _spoil(arm, random, seconds, random.uniform(0.01, 0.5), lambda line: line.strip() + line)


def wild_sample(arm, random, seconds):
    sent = lines(arm.rest(seconds))
    sent[0] = (b"0\r\n", b"1023\r\n", b"65535\r\n", b"-1e300\r\n")[random.integers(4)]
    return sent


FAULTS = (flat, rail, electrode_off, nan, garbled, run_together, wild_sample)


def parsed(sent):
    """The samples that a reader with no cleverness would get."""

    def number(line):
        try:
            return float(line)
        except ValueError:
            return np.nan

    return np.array([number(line) for line in sent])[:, None]
