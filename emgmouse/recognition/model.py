"""What calibration learns about one user. It is stored in the profile as it stands."""

from typing import Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from emgmouse.dsp.kind import Kind
from emgmouse.recognition.features import feature_count


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Assessment(Stored):
    """How well the calibration expects to work, by cross-validation."""

    accuracy: float = Field(ge=0, le=1)
    reliability: dict[str, float]
    confused: tuple[tuple[str, str], ...]
    recommended: tuple[str, ...]
    """The largest reliable set. One name means: use it as a switch."""
    missed_prompts: int = Field(ge=0)


class Model(Stored):
    gestures: tuple[str, ...] = Field(min_length=1)
    kind: Kind
    rate_hz: float = Field(gt=0)
    channels: int = Field(ge=1)
    assessment: Assessment
    zero: tuple[float, ...]
    rest: float = Field(gt=0)
    start: float = Field(gt=0)
    end: float = Field(gt=0)
    effort: float = Field(gt=0)
    weights: tuple[tuple[float, ...], ...]
    offsets: tuple[float, ...]

    @model_validator(mode="after")
    def _check_shapes(self) -> Self:
        count = feature_count(self.kind, self.channels)
        if [len(row) for row in self.weights] != [count] * len(self.gestures) or (
            (len(self.offsets), len(self.zero)) != (len(self.gestures), self.channels)
        ):
            raise ValueError("the classifier does not fit the gestures and channels")
        return self
