"""What a profile remembers of its sensor."""

from pydantic import BaseModel, ConfigDict, Field


class Sensor(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    source: str = Field(description="a serial port, a recording or `demo`")
    rate_hz: float | None = Field(default=None, gt=0)
