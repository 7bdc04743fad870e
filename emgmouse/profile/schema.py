"""Everything stored for one user."""

from collections.abc import Sequence
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict

from emgmouse.control.settings import ControlSettings
from emgmouse.profile.lesson import Lesson
from emgmouse.profile.presets import preset_bindings
from emgmouse.profile.sensor import Sensor
from emgmouse.recognition.model import Model
from emgmouse.recognition.recording import Recording
from emgmouse.recognition.tuning import Tuning

FORMAT = 1


class Profile(BaseModel):
    """Fields that people edit come first in the file, and the bulky ones last."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    format: Literal[1] = 1
    name: str
    preset: str = "classic"
    bindings: dict[str, str] = {}
    """The user's changes to the preset."""
    sensor: Sensor | None = None
    tuning: Tuning = Tuning()
    control: ControlSettings = ControlSettings()
    model: Model
    lessons: tuple[Lesson, ...]

    @classmethod
    def learn(cls, recordings: Sequence[Recording], **fields: Any) -> Self:
        """Calibrate from labelled recordings, oldest first."""
        # Imported late: live use never needs scikit-learn's memory and start-up time.
        from emgmouse.recognition.calibration import calibrate

        return cls.model_validate(
            fields | {"model": calibrate(recordings), "lessons": tuple(map(Lesson.of, recordings))}
        )

    def changed(self, **fields: Any) -> Self:
        """A validated copy with some fields replaced."""
        return type(self)(**dict(self) | fields)

    def all_bindings(self) -> dict[str, str]:
        return preset_bindings(self.preset) | self.bindings
