"""The recognition settings that are the user's to choose. Calibration never overwrites them."""

from pydantic import BaseModel, ConfigDict, Field


class Tuning(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    eagerness: float = Field(default=0.5, ge=0, le=1, description="0 is cautious and rejects more, 1 is eager")
    start_threshold: float | None = Field(default=None, gt=0, description="fixed RMS that starts a burst; null adapts")
    end_threshold: float | None = Field(default=None, gt=0, description="fixed RMS that ends a burst; null adapts")
