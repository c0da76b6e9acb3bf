"""Rows for what a book cannot say by itself: dated values, facts about the account, and conditions."""

from django.db import models

from tariffs.models import choices
from tariffs.models.base import NamedRow, Row
from tariffs.models.fields import ExactField, ListField, exact, link


class Value(NamedRow):
    label = models.CharField(max_length=200, help_text="As members read it: “Power cost adjustment”.")
    unit = models.CharField(max_length=200, blank=True, help_text="Such as “$ per kWh” or “fraction”.")
    help = models.TextField("explanation", blank=True)
    review = models.CharField(
        "changes",
        max_length=20,
        blank=True,
        choices=choices.reviews,
        help_text="The front page reminds you when a new amount is due.",
    )
    from_account = models.BooleanField(
        "set by contract", default=False, help_text="Each account supplies its own amount."
    )
    optional = models.BooleanField(
        default=False, help_text="Most accounts have none, so bills need not say that it is left out."
    )

    wording = ("label", "unit", "help", "review", "optional")
    used_by = ("charges", "multiplied_charges", "remainder_charges")

    class Meta(NamedRow.Meta):
        verbose_name = "dated value"

    def __str__(self) -> str:
        return self.label


class Amount(Row):
    value = models.ForeignKey(Value, models.CASCADE, related_name="amounts")
    effective = models.DateField("from")
    amount = ExactField()

    utility_path = "value__utility"

    class Meta:
        ordering = ["effective"]
        constraints = [models.UniqueConstraint(fields=["value", "effective"], name="one_amount_a_day")]

    def __str__(self) -> str:
        return f"{self.amount:f} from {self.effective}"


class Fact(NamedRow):
    question = models.CharField(max_length=200, help_text="As the member is asked it.")
    kind = models.CharField("answer", max_length=20, choices=choices.fact_kinds)
    help = models.TextField("hint", blank=True, help_text="Where the member can find the answer.")
    unit = models.CharField(max_length=200, blank=True, help_text="Of a number: “kVA”, “lamp”.")
    choices = ListField("answers to choose from", blank=True, help_text="One on each line.")
    at_most = exact("highest answer")
    default = models.CharField(
        "if unanswered",
        max_length=200,
        blank=True,
        help_text="“true”, “false”, a number or one of the answers. Leave it empty for unknown.",
    )

    wording = ("question", "help", "unit", "choices", "at_most")
    used_by = ("multiplied_charges", "remainder_charges", "floored_charges", "demands", "conditions")

    class Meta(NamedRow.Meta):
        verbose_name = "account question"

    def __str__(self) -> str:
        return self.question


class Condition(NamedRow):
    says = models.TextField(
        "in a member's words", blank=True, help_text="Such as “Only for homes heated by electricity.”"
    )
    fact = link("Fact", "account question", "A yes-or-no question passes on yes.", back="conditions")
    one_of = ListField("answers that pass", blank=True, help_text="One on each line.")
    measure = models.CharField(
        "measure of usage",
        max_length=20,
        blank=True,
        choices=choices.measures,
        help_text="With a question too, this stands in until the question is answered.",
    )
    season = link("Season", "season", "Only for a season's share of use.", back="conditions")
    above = exact("above")
    at_least = exact("at least")
    at_most = exact("at most")
    below = exact("below")
    program = link("Schedule", "member is in program", limit_choices_to={"section": "programs"})
    any_of = models.ManyToManyField(
        "self", symmetrical=False, blank=True, related_name="in_any", verbose_name="any of these holds"
    )
    all_of = models.ManyToManyField(
        "self", symmetrical=False, blank=True, related_name="in_all", verbose_name="all of these hold"
    )
    opposite = models.BooleanField(default=False, help_text="The condition holds when the test fails.")

    wording = ("name", "says")
    used_by = ("charges_when", "charges_unless", "in_any", "in_all", "schedules")
