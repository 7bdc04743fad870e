"""Samples saved as text, one a line."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from emgmouse.errors import EmgMouseError
from emgmouse.sources.channels import MOST_CHANNELS
from emgmouse.sources.files import cells, markers, timing
from emgmouse.sources.files.columns import find_roles, says_emg
from emgmouse.sources.files.contents import HEAD_ROWS, Block, Contents
from emgmouse.sources.files.dialect import Dialect, sample_of, sniff
from emgmouse.sources.files.heading import read_heading
from emgmouse.sources.files.textfile import encoding_of, line_blocks
from emgmouse.sources.lines import is_fragment, is_run_together

_HEAD_CHARACTERS = 3_000_000
_FILLED_ROWS = 100_000


def open_table(path: Path, decimal: str | None) -> Contents:
    lines = _first_lines(path)
    if count := markers.count_in(lines):
        raise EmgMouseError(
            f"{path} holds {count} markers and no samples. Name its WAV file instead: markers beside it are read too."
        )
    dialect = sniff(str(path), lines, decimal)
    if dialect is None:
        raise _no_samples(path)
    return _Table(path, dialect, lines).contents()


def _first_lines(path: Path) -> list[str]:
    lines: list[str] = []
    size = 0
    for block, _ in line_blocks(path):
        lines += block
        size += sum(map(len, block))
        if len(lines) >= HEAD_ROWS or size >= _HEAD_CHARACTERS:
            break
    return lines[:HEAD_ROWS]


def _no_samples(path: Path) -> EmgMouseError:
    return EmgMouseError(
        f"{path} holds no samples that can be read. Record again, or save it as CSV with one sample a line, WAV or EDF."
    )


class _Table:
    _width: int

    def __init__(self, path: Path, dialect: Dialect, lines: list[str]) -> None:
        self._path, self._dialect = path, dialect
        self._measure(dialect.split_all(sample_of(lines)))
        self._start = self._find_start(lines)
        above, needed = lines[: self._start], self._valued[-1] + 1
        self._heading = read_heading(above, dialect, self._width, needed)
        # A last column of labels may be empty for the whole of the sample.
        wider = read_heading(above, dialect, self._width + 1, needed)
        if wider.names[-1].lower() == "label" and wider.line != self._heading.line:
            self._heading, self._width = wider, self._width + 1
        self._spaced_label = dialect.delimiter == " " and self._width - 1 not in self._valued
        self._rows = self._cut(lines[self._start :])

    def _measure(self, sample: list[list[str]]) -> None:
        """Find how many cells a row has, and which hold values."""
        filled = Counter(at for row in sample for at, cell in enumerate(row) if not cells.is_missing(cell))
        values = Counter(at for row in sample for at, cell in enumerate(row) if cells.is_value(cell))
        self._valued = sorted(at for at, count in values.items() if count >= 0.6 * filled[at])
        lengths = Counter(len(row) for row in sample if any(map(cells.is_value, row)))
        usual = [length for length, count in lengths.items() if count >= 0.05 * lengths.total()]
        if not usual or not self._valued:
            raise _no_samples(self._path)
        self._width = max(usual)
        if self._dialect.delimiter == " ":
            self._width = min(self._width, max(min(usual), self._valued[-1] + 2))
        if self._width > 4 * MOST_CHANNELS:
            raise EmgMouseError(
                f"{self._path} has {self._width} columns, and the limit is {MOST_CHANNELS} channels. "
                "Save it with one sample a line, and only the channels that you need."
            )
        self._valued = [at for at in self._valued if at < self._width] or [0]
        # Some programs leave out a row's last cells when they are empty.
        self._shortest = min(*usual, self._valued[-1] + 1)

    def _is_sample(self, line: str) -> bool:
        row = self._dialect.split(line)
        values = [row[at] for at in self._valued if at < len(row) and not cells.is_missing(row[at])]
        has_number = any(not cells.is_clock(value) for value in values)
        return len(row) >= self._shortest and has_number and all(map(cells.is_value, values))

    def _find_start(self, lines: list[str]) -> int:
        """The first sample: a number in the heading is followed by words, and a sample by more samples."""
        start, run = None, 0
        for at, line in enumerate(lines):
            if self._is_sample(line):
                # pandas names columns 0, 1, 2 when it has nothing better.
                if start is None and re.fullmatch(r"(\W0|0\W1\W2)(\W\d+)*", line) and _is_numbering(line):
                    continue
                start, run = at if start is None else start, run + 1
                if run == 5:
                    break
            elif not self._dialect.is_aside(line) and re.search(r"(?i)\b(?!nan|inf|ovf)[^\W\d]{3}", line):
                if run < 3 and not (run and self._dialect.template):
                    start, run = None, 0
        if start is None:
            raise _no_samples(self._path)
        while start and self._is_lost_sample(lines[start - 1]):
            start -= 1
        return start

    def _is_lost_sample(self, line: str) -> bool:
        row = self._dialect.split(line)
        values = [row[at] for at in self._valued if at < len(row)]
        blanks = [cell for cell in values if cells.is_missing(cell) and cell.strip(" -")]
        known = all(cells.is_missing(cell) or cells.is_value(cell) for cell in values)
        return len(row) >= self._shortest and bool(blanks) and known

    def _cut(self, lines: list[str]) -> list[list[str]]:
        """A row of cells for each sample. A garbled line's cells are all empty."""
        rows, width, key = self._dialect.split_all(lines), self._width, self._valued[0]
        if self._dialect.stamped and len(self._valued) > 1:
            key = self._valued[1]
        kept = []
        for line, row in zip(lines, rows, strict=True):
            if len(row) == width and row[key][-1:].isdigit() and line[0] not in "#%/":
                kept.append(row)
            elif not self._dialect.is_aside(line) and line != self._heading.line:
                if self._spaced_label:
                    row = [*row[: width - 1], " ".join(row[width - 1 :])] if len(row) > width else row
                # More values than there are columns for are two lines run together. More words are a note.
                extra = any(row[width:]) and (width - 1 not in self._valued and row[width - 1][-1:].isdigit())
                whole = len(row) >= self._shortest and not (extra or any(map(cells.is_value, row[width:])))
                # A spreadsheet's last row may be a total.
                whole = whole and not (len(row) > key and row[key].isalpha() and not cells.is_missing(row[key]))
                kept.append((row + [""] * width)[:width] if whole else [""] * width)
        return kept

    def contents(self) -> Contents:
        heading, rows = self._heading, self._rows
        del self._rows
        head, clocks, texts = np.full((len(rows), self._width), np.nan), set(), {}
        for at, column in enumerate(zip(*rows, strict=True)):
            some = [cell for cell in column if cell and not cell.isspace()]
            some = [cell for cell in some[:: len(some) // 100 + 1] if not cells.is_missing(cell)]
            if 2 * sum(map(cells.is_clock, some)) > len(some):
                clocks.add(at)
                head[:, at] = cells.clock_seconds(column)
            elif 2 * sum(map(cells.is_value, some)) >= len(some):
                head[:, at] = cells.numbers(column, self._dialect.decimal)
            else:
                texts[at] = column
        roles = find_roles(heading, head, clocks, dict(texts))
        if "signal" not in roles:
            raise _no_samples(self._path)
        self._label = roles.index("label") if "label" in roles else None
        self._pacer = timing.find_pacer(roles, head, clocks)
        places = np.arange(len(rows))
        if self._pacer:
            places += replace(self._pacer).missing(head[:, self._pacer.column]).cumsum()
        names = [name or f"column {at + 1}" for at, name in enumerate(heading.names)]
        columns = [
            replace(column, name=names[at], role=roles[at], is_emg=says_emg(heading, at))
            for at, column in timing.describe(heading, roles, head, clocks, places).items()
        ]
        doubts = []
        unread = np.flatnonzero(np.isnan(head).all(1))
        if len(unread) > max(10, 0.02 * len(rows)):
            doubts.append(f"{len(unread)} of its first {len(rows)} lines cannot be read, and count as lost samples.")
        if self._dialect.template and any(self._dialect.template.asides):
            doubts.append("Its lines are of several kinds, and only one kind is read.")
        labels = {cell for cell in texts.get(self._label, ()) if not cell.isascii()} if self._label is not None else ()
        if labels and encoding_of(self._path) == "cp1252":
            doubts.append(
                f"It is not UTF-8, and a label is read as {min(labels)!r}. If that is wrong, save it as UTF-8."
            )
        return Contents(str(self._dialect), columns, head, self._blocks, doubts=doubts)

    def _row_blocks(self) -> Iterator[tuple[list[list[str]], float]]:
        skip = self._start
        before: list[list[str]] = []
        for lines, progress in line_blocks(self._path):
            lines, skip = lines[skip:], max(0, skip - len(lines))
            if rows := self._cut(lines):
                if not (progress == 1 and len(lines) == 1 and _is_cut_short(rows[0], before)):
                    yield rows, progress
                before = rows[-20:]

    def _blocks(self, chosen: list[int]) -> Iterator[Block]:
        pacer, decimal, label, first = self._pacer and replace(self._pacer), self._dialect.decimal, "", True
        # A capture of a serial port has no heading, and has the faults of the wire.
        captured = self._heading.line is None and self._width - 1 in chosen
        for rows, progress in self._row_blocks():
            samples = np.column_stack([cells.numbers([row[at] for row in rows], decimal) for at in chosen])
            if captured and self._width == 1 + self._dialect.stamped:
                _mark_wire_faults(
                    samples[:, 0], [row[-1].strip() for row in rows], first and not self._dialect.template
                )
            bad, first = np.isnan(samples).any(1), False
            samples[bad] = np.nan
            labels = [] if self._label is None else [row[self._label] for row in rows]
            # A garbled line must not cut a prompt in two.
            for at in np.flatnonzero(bad) if labels else ():
                labels[at] = labels[at - 1] if at else label
            if pacer and (missing := pacer.missing(cells.numbers([row[pacer.column] for row in rows], decimal))).any():
                yield from _filled(Block(samples, progress, labels), missing, label)
            else:
                yield Block(samples, progress, labels)
            label = labels[-1] if labels else ""


def _is_numbering(line: str) -> bool:
    found = re.findall(r"\d+", line)
    return found == [str(number) for number in range(len(found))] and not line.startswith("-")


def _is_cut_short(row: list[str], before: Sequence[list[str]]) -> bool:
    """Whether a last line with no end stops in the middle of its last cell."""
    last, others = row[-1].strip(), [other[-1].strip() for other in before]
    if len(others) < 3 or len(last) >= min(map(len, others)):
        return False
    return others[-1].startswith(last) if not cells.is_value(others[-1]) else is_fragment(last, others)


def _mark_wire_faults(values: np.ndarray, texts: list[str], at_start: bool) -> None:
    for at in np.flatnonzero(values[1:] > 30 * np.abs(values[:-1])) + 1:
        if is_run_together(texts[at], values[at - 1]):
            values[at] = np.nan
    following = texts[1:30]
    if at_start and is_fragment(texts[0], following) and any(text.endswith(texts[0][-1:]) for text in following):
        values[0] = np.nan


def _filled(block: Block, missing: np.ndarray, label: str) -> Iterator[Block]:
    """The block with rows of NaN in its gaps, in pieces of a bounded size."""
    places = np.arange(len(missing)) + missing.cumsum()
    labels = [label, *block.labels]
    for start in range(0, places[-1] + 1, _FILLED_ROWS):
        wanted = np.arange(start, min(start + _FILLED_ROWS, places[-1] + 1))
        latest = np.searchsorted(places, wanted, "right") - 1
        samples = np.where((places[latest] == wanted)[:, None], block.samples[latest], np.nan)
        yield Block(samples, block.progress, [labels[at + 1] for at in latest] if block.labels else ())
