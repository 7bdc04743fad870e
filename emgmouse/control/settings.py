"""One table of the control options, with their defaults and limits."""

from pydantic import BaseModel, ConfigDict, Field


class ControlSettings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    scroll_notches: int = Field(default=3, ge=1, le=30, description="wheel notches for one scroll gesture")
