"""A territory's climate as monthly figures, from which `tariffs.weather` makes a typical year."""

from typing import Self

from pydantic import BaseModel, ConfigDict, Field, model_validator


class ClimateMonth(BaseModel):
    """One month's means. The figures with defaults refine the model and may be left out."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    month: int = Field(ge=1, le=12)
    ghi_kwh_m2_day: float = Field(ge=0, le=10, description="Global horizontal irradiation, kWh/m² a day")
    dni_kwh_m2_day: float = Field(ge=0, le=13, description="Direct normal irradiation, kWh/m² a day")
    morning_share: float = Field(0.5, ge=0.3, le=0.7, description="Share of direct sun before solar noon")
    temperature_c: float = Field(ge=-45, le=45, description="Mean air temperature, °C")
    daily_range_c: float = Field(ge=0, le=30, description="Mean daily high less daily low, °C")
    day_to_day_c: float = Field(4, ge=0, le=15, description="Standard deviation of daily means, °C")
    wind_m_s: float = Field(3.5, ge=0, le=20, description="Mean wind speed at 10 m, m/s")
    albedo: float = Field(0.2, ge=0, le=1, description="Share of light that the ground reflects")


class Climate(BaseModel):
    """A weather station and its twelve months, January first."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    station: str = Field(min_length=1)
    source: str = Field(min_length=1)
    latitude: float = Field(ge=-90, le=90)
    longitude: float = Field(ge=-180, le=180, description="Degrees east; negative in the Americas")
    elevation_m: float = Field(ge=-500, le=6000)
    months: tuple[ClimateMonth, ...]

    @model_validator(mode="after")
    def _has_every_month_in_order(self) -> Self:
        if [row.month for row in self.months] != list(range(1, 13)):
            raise ValueError("A climate needs one row for each month, from 1 to 12 in order.")
        return self
