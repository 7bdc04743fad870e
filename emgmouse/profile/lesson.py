"""A calibration recording as a profile keeps it, so that a later release can retrain from it."""

import base64
import zlib
from typing import Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from emgmouse.errors import EmgMouseError
from emgmouse.recognition.recording import Cue, Recording

# Muscle has next to no energy above 1 kHz, and a sound card's full rate would make a profile huge.
_ENOUGH_HZ = 2000
# Hours of signal. A small imported file must not unpack to fill the memory.
_LARGEST_BYTES = 2**28


class Lesson(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    rate_hz: float = Field(gt=0)
    channels: int = Field(ge=1)
    cues: tuple[Cue, ...]
    samples: str = Field(repr=False, description="little-endian float32, row by row, as zlib in base64")

    @classmethod
    def of(cls, recording: Recording) -> Self:
        samples, step = recording.samples, max(1, int(recording.rate_hz // _ENOUGH_HZ))
        if step > 1:
            from scipy.signal import resample_poly

            samples = resample_poly(samples, 1, step, axis=0, padtype="edge")
        return cls(
            rate_hz=recording.rate_hz / step,
            channels=samples.shape[1],
            cues=tuple(Cue(cue.gesture, cue.start // step, cue.stop // step) for cue in recording.cues),
            samples=base64.b64encode(zlib.compress(samples.astype("<f4").tobytes())).decode(),
        )

    def recording(self) -> Recording:
        try:
            packed = zlib.decompressobj()
            values = np.frombuffer(packed.decompress(base64.b64decode(self.samples), _LARGEST_BYTES), "<f4")
            samples = values.reshape(-1, self.channels).astype(float)
            if packed.eof and all(0 <= cue.start <= cue.stop <= len(samples) for cue in self.cues):
                return Recording(samples, self.rate_hz, self.cues)
        except (ValueError, zlib.error):
            pass
        raise EmgMouseError("The profile's stored calibration is damaged. Calibrate again.")
