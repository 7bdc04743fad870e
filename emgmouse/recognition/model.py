"""What calibration learns about one user. It is stored in the profile as it stands."""

from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from emgmouse.dsp.health_limits import Limits
from emgmouse.dsp.kind import Kind
from emgmouse.recognition.features import feature_count
from emgmouse.recognition.methods.stored import DEFAULT, Published

# The bounds are far outside any real value. They keep a damaged profile from overflowing the arithmetic.
Number = Annotated[float, Field(ge=-1e6, le=1e6)]
Variance = Annotated[float, Field(ge=0, le=1e6)]
Size = Annotated[float, Field(ge=1e-30, le=1e30)]
Share = Annotated[float, Field(ge=0, le=1)]


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Assessment(Stored):
    """How well the calibration expects to work, by cross-validation."""

    accuracy: Share
    reliability: dict[str, Share]
    """How often each prompted gesture should be recognised. Zero for one that never stood out from rest."""
    confused: tuple[tuple[str, str], ...]
    recommended: tuple[str, ...]
    """The largest reliable set. One name means: use it as a switch."""
    missed_prompts: int = Field(ge=0)


class Sensing(Stored):
    """How to tell effort from rest. Levels are RMS in the sensor's units."""

    kind: Kind
    rate_hz: float = Field(gt=0, le=1e7)
    gains: tuple[Annotated[float, Field(ge=0, le=1e12)], ...] = Field(min_length=1)
    """One for each channel, to make them equally noisy at rest."""
    pedestal: float = Field(ge=0, le=1e30)
    """The level given to an envelope's floor."""
    rest: Size
    weakest: Size
    usual: Size
    start: Size
    end: Size
    patience: float = Field(ge=1, le=4)


class Discriminant(Stored):
    """The gestures as points, along axes on which each repetition scatters by one."""

    centre: tuple[Number, ...]
    axes: tuple[tuple[Number, ...], ...]
    """Each row turns the features, less `centre`, into one coordinate."""
    variety: tuple[Variance, ...]
    """The variance between gestures in general along each axis."""
    means: tuple[tuple[Number, ...], ...]
    doubts: tuple[tuple[Variance, ...], ...]
    """The variance of each mean."""

    @model_validator(mode="after")
    def _check_shapes(self) -> Self:
        rows = (*self.axes, *self.means, *self.doubts, self.variety, self.axes)
        if {len(row) for row in rows} != {len(self.centre)} or len(self.means) != len(self.doubts):
            raise ValueError("its tables have different sizes")
        return self


class Model(Stored):
    gestures: tuple[str, ...] = Field(min_length=1)
    assessment: Assessment
    sensing: Sensing
    limits: Limits
    discriminant: Discriminant
    published: Published | None = None
    """A published method that names the bursts in the discriminant's place."""

    @property
    def method(self) -> str:
        return self.published.method if self.published else DEFAULT

    @property
    def kind(self) -> Kind:
        return self.sensing.kind

    @property
    def rate_hz(self) -> float:
        return self.sensing.rate_hz

    @property
    def channels(self) -> int:
        return len(self.sensing.gains)

    @model_validator(mode="after")
    def _check_shapes(self) -> Self:
        shape = len(self.discriminant.means), len(self.discriminant.centre)
        if shape != (len(set(self.gestures)), feature_count(self.kind, self.channels)) or shape[0] != len(
            self.gestures
        ):
            raise ValueError("the discriminant does not fit the gestures and channels")
        if self.published:
            self.published.check(len(self.gestures), self.channels)
        return self
