"""Rows that put no amount on a bill: one-off fees, doubts about the book, and the territory's climate."""

from django.db import models

from tariffs.models import choices
from tariffs.models.base import Row
from tariffs.models.fields import exact
from tariffs.models.schedules import Schedule
from tariffs.models.utility import Utility


class Fee(Row):
    utility = models.ForeignKey(Utility, models.CASCADE, related_name="fees")
    label = models.CharField(max_length=200)
    amount = exact("amount, $", "Leave it empty where the book gives no figure.")
    note = models.TextField(blank=True)
    source = models.TextField(blank=True)
    waived_by_prepaid = models.BooleanField("prepaid members do not pay it", default=False)
    panels_above_kw = exact(
        "for solar panels above, kW", "Where the fee to connect depends on size. It replaces a program's own."
    )

    class Meta:
        verbose_name = "one-off fee"

    def __str__(self) -> str:
        return self.label


class Doubt(Row):
    utility = models.ForeignKey(Utility, models.CASCADE, related_name="doubts")
    text = models.TextField(help_text="What the book leaves unclear, and how it is read. Members see this.")
    about = models.ForeignKey(Schedule, models.CASCADE, null=True, blank=True, related_name="doubts")
    confirmed = models.BooleanField(default=False, help_text="This reading is how the utility bills.")

    def __str__(self) -> str:
        return self.text if len(self.text) <= 80 else f"{self.text[:79]}…"


class Climate(Row):
    utility = models.OneToOneField(Utility, models.CASCADE, related_name="climate")
    station = models.CharField("weather station", max_length=200)
    source = models.TextField(help_text="Where the figures come from.")
    latitude = models.FloatField(help_text="Degrees north.")
    longitude = models.FloatField(help_text="Degrees east: negative in the Americas.")
    elevation_m = models.FloatField("elevation, m")

    def __str__(self) -> str:
        return self.station


class ClimateMonth(Row):
    climate = models.ForeignKey(Climate, models.CASCADE, related_name="months")
    month = models.PositiveSmallIntegerField(choices=choices.months)
    ghi_kwh_m2_day = models.FloatField("sun on flat ground (GHI), kWh/m² a day")
    dni_kwh_m2_day = models.FloatField("direct sun (DNI), kWh/m² a day")
    morning_share = models.FloatField("share of sun before noon", default=0.5)
    temperature_c = models.FloatField("mean, °C")
    daily_range_c = models.FloatField("high less low, °C")
    day_to_day_c = models.FloatField("day-to-day swing, °C", default=4)
    wind_m_s = models.FloatField("wind, m/s", default=3.5)
    albedo = models.FloatField("ground reflection", default=0.2)

    utility_path = "climate__utility"

    class Meta:
        ordering = ["month"]
        verbose_name = "month"

    def __str__(self) -> str:
        return self.get_month_display()
