"""Rates, riders and programs share one table, so that they share versions and charges."""

from typing import Any, ClassVar

from django.conf import settings
from django.db import models

from tariffs.models import choices
from tariffs.models.base import Row, RowQuerySet
from tariffs.models.fields import ListField, exact, link
from tariffs.models.utility import Utility


class Section(models.TextChoices):
    RATES = "rates", "rate"
    RIDERS = "riders", "rider"
    PROGRAMS = "programs", "program"


class Schedule(Row):
    utility = models.ForeignKey(Utility, models.CASCADE, related_name="schedules")
    section = models.CharField(max_length=10, choices=Section, editable=False)
    shown = models.BooleanField(
        "shown to members", default=False, help_text="Publishing the first version ticks this."
    )
    code = models.CharField(max_length=60, help_text="As the rate book prints it, without spaces.")
    name = models.CharField(max_length=200, help_text="As the bill prints it.")
    summary = models.TextField(blank=True, help_text="One plain line for members.")
    suits = models.TextField("whom it suits", blank=True)
    source = models.TextField(blank=True, help_text="The sheet that gives its terms.")
    conditions: "models.ManyToManyField[Any, Any]" = models.ManyToManyField(
        "Condition", blank=True, related_name="schedules", help_text="All of those ticked must hold."
    )
    ends = models.DateField(null=True, blank=True, help_text="The first day without it.")
    classes = ListField("for", options=choices.classes(), blank=True, help_text="Tick none for all.")
    closed = models.BooleanField(default=False, help_text="Only those already on it may have it.")
    minimum_stay_months = models.PositiveSmallIntegerField("minimum stay, months", default=0)
    rates = models.ManyToManyField(
        "self",
        symmetrical=False,
        blank=True,
        related_name="additions",
        limit_choices_to={"section": Section.RATES},
        verbose_name="only on these rates",
        help_text="Tick none for every rate.",
    )

    standard = models.BooleanField(
        "standard rate", default=False, help_text="Members of its class are on it unless they choose another."
    )
    open_when = link("Condition", "though closed, open when")
    merged_into = link(
        "self", "merged into", "Whose prices apply once it ends.", limit_choices_to={"section": Section.RATES}
    )

    kind = models.CharField(max_length=30, blank=True, choices=choices.program_kinds)
    excludes = models.ManyToManyField(
        "self",
        symmetrical=False,
        blank=True,
        related_name="excluded_by",
        limit_choices_to={"section": Section.PROGRAMS},
        verbose_name="cannot go with",
        help_text="It is enough to say so on one of the two programs.",
    )
    assumed = models.TextField(
        "assumed terms", blank=True, help_text="What the book does not give. Empty this once it is confirmed."
    )
    min_kw = exact("smallest size, kW")
    max_kw = exact("largest size, kW")
    max_kw_business = exact("largest for a business, kW", "Where it differs from a home's.")
    limits_are_ac = models.BooleanField("sizes are kW AC", default=False, help_text="Otherwise kW DC.")
    min_percent_of_use = exact("least output, % of yearly use")
    max_percent_of_use = exact("most output, % of yearly use")
    either_minimum = models.BooleanField(
        "either lower limit is enough", default=False, help_text="Otherwise both must be reached."
    )
    interconnection_fee = exact("interconnection fee, $")
    settlement_month = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        choices=choices.months,
        help_text="Banked kWh are paid out on this month's bill. Leave it empty if they never are.",
    )
    rollover_allowed = models.BooleanField(default=False, help_text="A member may keep the bank instead.")
    time_of_day_banks_printed = models.BooleanField(
        "the book gives a bank for each window",
        default=False,
        help_text="Otherwise members are told that separate banks are assumed.",
    )
    min_percent = exact("smallest share, %")
    min_percent_business = exact("smallest share for a business, %")
    percent_step = exact("in steps of, %")
    block_kwh = exact("kWh in a block")
    minimum_payment = exact("minimum payment, $")
    opening_balance = exact("opening balance, $")
    warning_days = models.PositiveSmallIntegerField("days of low-balance warning", null=True, blank=True)
    debt_share_percent = exact("share of a payment that goes to debt, %")
    budget_method = models.CharField(max_length=20, blank=True, choices=choices.budget_methods)
    budget_divisor = models.PositiveSmallIntegerField(
        null=True, blank=True, help_text="The last twelve bills are divided by this."
    )

    own_section: ClassVar[str] = ""

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["utility", "section", "code"],
                name="one_schedule_of_a_code",
                violation_error_message="The utility already uses this code.",
            )
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        if self.own_section and not args:
            kwargs.setdefault("section", self.own_section)
        super().__init__(*args, **kwargs)

    def __str__(self) -> str:
        return f"{self.code}: {self.name}"

    @property
    def members_see_it(self) -> bool:
        return self.shown

    def frozen_by(self, seen: frozenset[Row] = frozenset()) -> Row | None:
        # A rate's conditions say who may have it. A rider's say who pays it, and so set past bills.
        if seen and self.section == Section.RIDERS:
            return self.versions.exclude(status=Version.Status.DRAFT).first()
        return None


class _SectionManager(models.Manager[Any]):
    def get_queryset(self) -> RowQuerySet:
        return RowQuerySet(self.model).filter(section=self.model.own_section)


class Rate(Schedule):
    own_section = Section.RATES
    objects: ClassVar[_SectionManager] = _SectionManager()

    class Meta:
        proxy = True


class Rider(Schedule):
    own_section = Section.RIDERS
    objects: ClassVar[_SectionManager] = _SectionManager()

    class Meta:
        proxy = True


class Program(Schedule):
    own_section = Section.PROGRAMS
    objects: ClassVar[_SectionManager] = _SectionManager()

    class Meta:
        proxy = True


class Alias(Row):
    rate = models.ForeignKey(Schedule, models.CASCADE, related_name="aliases")
    code = models.CharField(max_length=60)
    fact = link("Fact", "means yes to")
    program = link("Schedule", "means member is in", limit_choices_to={"section": Section.PROGRAMS})

    utility_path = "rate__utility"

    class Meta:
        verbose_name = "other code on bills"
        verbose_name_plural = "other codes on bills"

    def __str__(self) -> str:
        return self.code

    @property
    def members_see_it(self) -> bool:
        return self.rate.shown


class Version(Row):
    class Status(models.TextChoices):
        DRAFT = "draft"
        PUBLISHED = "published"
        SUPERSEDED = "superseded"
        WITHDRAWN = "withdrawn"

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="versions")
    effective = models.DateField("takes effect", help_text="It holds until the next version's date.")
    source = models.TextField(blank=True, help_text="The sheet or resolution. Bill lines cite it.")
    units_percent = exact("change to billed kWh and kW, %", "For a loss factor or primary metering.")
    status = models.CharField(max_length=12, choices=Status, default=Status.DRAFT, editable=False)
    published_at = models.DateTimeField(null=True, editable=False)
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, editable=False, related_name="+"
    )

    utility_path = "schedule__utility"

    class Meta:
        ordering = ["effective", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["schedule", "effective"],
                condition=models.Q(status="published"),
                name="one_published_version_a_day",
            )
        ]

    def __str__(self) -> str:
        return f"{self.schedule.code} from {self.effective}"

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def members_see_it(self) -> bool:
        return self.status == self.Status.PUBLISHED

    def frozen_by(self, seen: frozenset[Row] = frozenset()) -> Row | None:
        # The database is asked, since someone may have published since this object was read.
        return None if (self.stored() or self).is_draft else self
