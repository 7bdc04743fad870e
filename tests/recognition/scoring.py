"""Score the recogniser on the corpus within one process, by score.py's own rules."""

from copy import copy
from dataclasses import asdict
from functools import cache

from emgmouse.recognition.recording import Cue, Recording
from tests.support.corpus import SHARED, scorer

_scorer = cache(scorer)


def cases(suite, **options):
    return [_scorer().Case(path, **options) for path in sorted((SHARED / "corpus" / suite).glob("*.npz"))]


def recording(case, name):
    return Recording(case.emg[name].astype(float), case.rate, tuple(Cue(*cue[:3]) for cue in case.cues[name]))


def lessons(case):
    return [recording(case, name) for name in case.cues if name != "test"]


def outcome(case, recogniser, only=None, from_s=0.0, gain=1.0):
    """The counts and the events for the test recording. With `only`, the other gestures' prompts are cut out."""
    test = recording(case, "test")
    events, fed = [], 0
    for cue in test.cues:
        if only and cue.gesture not in only:
            events += recogniser.feed(gain * test.samples[fed : cue.start])
            recogniser.skip(cue.stop - cue.start)
            fed = cue.stop
    events += recogniser.feed(gain * test.samples[fed:])
    events = [asdict(event) | {"event": type(event).__name__.lower(), "t": event.t - from_s} for event in events]
    case = copy(case)
    case.cues = {"test": [cue for cue in case.cues["test"] if not only or cue[0] in only]}
    return _scorer().judge(case, events)[0], events
