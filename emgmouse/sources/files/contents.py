"""What each kind of file tells the reader about itself."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from emgmouse.dsp import Samples
from emgmouse.recognition.recording import Cue

HEAD_ROWS = 30_000
"""Every decision about a file is made from this many rows, so that it does not change as the file grows."""

Role = Literal["signal", "flat", "time", "counter", "label", "other"]


@dataclass(frozen=True)
class Column:
    name: str
    role: Role = "signal"
    rate_hz: float | None = None
    rate_from: str = ""
    rate_doubt: str = ""
    is_emg: bool = False
    """The file says so."""


class Block(NamedTuple):
    samples: Samples
    progress: float
    """The part of the file that has been read, from 0 to 1."""
    labels: Sequence[str] = ()
    """One a sample, if the file has a label column."""


@dataclass(frozen=True, eq=False)
class Contents:
    format: str
    columns: Sequence[Column]
    head: Samples
    """The first rows of every column."""
    blocks: Callable[[list[int]], Iterator[Block]]
    """Reads the given columns from the start."""
    cues: Callable[[float], Sequence[Cue]] = lambda rate_hz: ()
    """Prompts that are not in a label column, in samples at the file's own rate."""
    doubts: list[str] = field(default_factory=list)
