"""Sound files, as Spike Recorder and Audacity save them."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soundfile

from emgmouse.dsp import Samples
from emgmouse.errors import EmgMouseError
from emgmouse.sources.channels import alive
from emgmouse.sources.files import markers
from emgmouse.sources.files.contents import Block, Column, Contents

# The library scales every format to 1. This undoes it, to give the file's own counts.
_FULL_SCALE = {"PCM_U8": 2**7, "PCM_S8": 2**7, "PCM_16": 2**15, "PCM_24": 2**23, "PCM_32": 2**31}
_BLOCK_VALUES = 65536
_HEAD_BLOCKS = 16


def open_wav(path: Path) -> Contents:
    with _open(path) as sound:
        rate_hz, count, kind = float(sound.samplerate), sound.channels, f"{sound.format}, {sound.subtype_info}"

    def blocks(chosen: list[int]) -> Iterator[Block]:
        with _open(path) as sound:
            while len(samples := _read(path, sound)):
                yield Block(samples[:, chosen], sound.tell() / sound.frames)

    with _open(path) as sound:
        head = np.concatenate([_read(path, sound) for _ in range(_HEAD_BLOCKS)])
    live = alive(head)
    columns = [
        Column(f"channel {at + 1}", "signal" if live[at] or not live.any() else "flat", rate_hz, "the header")
        for at in range(count)
    ]
    marker_path, found = markers.beside(path)
    kind += f", with {len(found)} markers from {marker_path.name}" if marker_path else ""
    return Contents(kind, columns, head, blocks, lambda rate_hz: markers.to_cues(found, rate_hz))


def _open(path: Path) -> soundfile.SoundFile:
    try:
        return soundfile.SoundFile(path)
    except soundfile.SoundFileError as error:
        raise _damaged(path, error) from None


def _read(path: Path, sound: soundfile.SoundFile) -> Samples:
    try:
        samples = sound.read(max(1, _BLOCK_VALUES // sound.channels), always_2d=True)
    except soundfile.SoundFileError as error:
        raise _damaged(path, error) from None
    samples[~(np.abs(samples) < 1e20).all(1)] = np.nan
    return samples * _FULL_SCALE.get(sound.subtype, 1) + 128 * (sound.subtype == "PCM_U8")


def _damaged(path: Path, error: Exception) -> EmgMouseError:
    reason = getattr(error, "error_string", error)
    return EmgMouseError(f"{path} is a damaged sound file ({reason}). Export it again as WAV.")
