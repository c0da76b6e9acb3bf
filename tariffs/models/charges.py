"""Rows for billing demands and charges."""

from django.db import models

from tariffs.models import choices
from tariffs.models.base import NamedRow, Row
from tariffs.models.fields import exact, link
from tariffs.models.schedules import Schedule, Section, Version


class Demand(NamedRow):
    minutes = models.PositiveSmallIntegerField("averaged over", default=15, choices=choices.demand_minutes)
    window = link("Window", "only in", "Leave it empty for any hour.", back="demands")
    coincident = models.BooleanField(
        default=False, help_text="The load during the system peak, not the member's own peak."
    )
    power_factor = exact("power factor required", "Such as 0.95. Demand is raised by any shortfall.")
    ratchet_percent = exact("ratchet, %", "Demand is at least this share of the highest on earlier bills.")
    ratchet_periods = models.PositiveSmallIntegerField("earlier bills that count", default=11)
    ratchet_counts_own_period = models.BooleanField(
        "this bill counts too",
        default=True,
        help_text="Tick for “the last 12 months”; untick for “the preceding 11”.",
    )
    ratchet_basis = models.CharField(
        "ratchet is set by", max_length=20, default="own-peak", choices=choices.ratchet_bases
    )
    ratchet_season = link("Season", "only bills in", back="demands")
    floor_kw = exact("at least, kW")
    floor_fact = link("Fact", "at least the contract's kW", back="demands")
    less = link("self", "less", "Another demand to take away. The rest is never below zero.", back="rests")

    used_by = ("charges", "rests")

    class Meta(NamedRow.Meta):
        verbose_name = "billing demand"


class Charge(Row):
    version = models.ForeignKey(Version, models.CASCADE, related_name="charges")
    position = models.PositiveSmallIntegerField(
        "order", default=0, help_text="Within its part of the bill; lowest first."
    )
    label = models.CharField(max_length=200, help_text="As the bill prints it.")
    price = exact("price, $", "Negative for a credit.")
    per = models.CharField(max_length=20, choices=choices.units)
    value = link("Value", "dated value", "In place of a price, for one that changes often.", back="charges")
    credit = models.BooleanField("the value is paid to the member", default=False)
    stage = models.CharField(
        "part of the bill",
        max_length=20,
        default="base",
        choices=choices.stages,
        help_text="A percentage applies to the parts listed before its own.",
    )
    source = models.TextField(blank=True, help_text="The sheet, where it is not the version's.")

    window = link("Window", "hours", "For a price per kWh.", back="charges")
    season = link("Season", "season", back="charges")
    demand = link("Demand", "billing demand", "For a price per kW.", back="charges")
    event = models.CharField("only during", max_length=30, blank=True, choices=choices.event_kinds)
    events_a_year = models.PositiveSmallIntegerField("most events a year", null=True, blank=True)
    baseline = models.CharField(
        "rebate is measured from", max_length=20, default="like-days", choices=choices.baselines
    )

    above = exact("block starts above")
    up_to = exact("block ends at", "Leave it empty for the last block.")
    block_per = models.CharField(
        "block sizes are", max_length=10, default="month", choices=choices.block_units
    )
    block_of_all_hours = models.BooleanField(
        "blocks fill from all hours", default=False, help_text="These hours take their share of each block."
    )

    times_fact = link("Fact", "times the answer to", "Lamps, kVA or a share.", back="multiplied_charges")
    times_value = link("Value", "times the value", back="multiplied_charges")
    times_rest_of_fact = link("Fact", "times one minus the answer to", back="remainder_charges")
    times_rest_of_value = link("Value", "times one minus the value", back="remainder_charges")
    floor_fact = link("Fact", "at least the contract's kWh", back="floored_charges")
    cap_per_kwh = exact("at most, $ per kWh billed")
    replaced_by_green = models.BooleanField(
        "green power replaces it", default=False, help_text="Not charged on the share that is green."
    )

    option = models.CharField("green power source", max_length=200, blank=True)
    rates = models.ManyToManyField(
        Schedule,
        blank=True,
        related_name="added_charges",
        limit_choices_to={"section": Section.RATES},
        verbose_name="only on these rates",
        help_text="Tick none for every rate.",
    )
    when = link("Condition", "only when", back="charges_when")
    unless = link("Condition", "unless", back="charges_unless")

    utility_path = "version__schedule__utility"

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.label

    @property
    def members_see_it(self) -> bool:
        return self.version.members_see_it

    def frozen_by(self, seen: frozenset[Row] = frozenset()) -> Row | None:
        return self.version.frozen_by()
