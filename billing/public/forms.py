"""What a visitor is asked: a utility and a kind of account, then the questions that its book adds."""

import calendar
import re
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django import forms

from accounts.pages.question_fields import field_name
from billing.operations import today_in
from billing.public.estimate import (
    CLASSES,
    ELECTRIC_WATER_HEATER,
    MOST_DOLLARS,
    MOST_KWH,
    Household,
    implied_facts,
)
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.questions import TOWN, questions_for

KINDS = {"home": "Home", "business": "Business"}
HEATING = {"fuel": "Gas or other", "resistance": "Electric heaters", "heat-pump": "Heat pump"}
UNITS = {"kwh": "kWh a month", "bill": "$, last bill", "average": "$ a month"}
USUAL_KWH = {"home": "750", "business": "3000"}


def _choice(label: str, choices: Mapping[Any, str], *, required: bool = True, hint: str = "") -> forms.Field:
    return forms.ChoiceField(
        label=label,
        choices=list(choices.items()),
        required=required,
        help_text=hint,
        error_messages={
            "invalid_choice": "Choose one from the list.",
            "required": "Choose one from the list.",
        },
    )


def _fact_field(fact: Fact) -> forms.Field:
    choices = {"true": "Yes", "false": "No"} if fact.kind == FactKind.YES_NO else {c: c for c in fact.choices}
    unanswered = {} if fact.default else {"": "None of these" if fact.name == TOWN else "I don’t know"}
    return _choice(fact.question, unanswered | choices, required=False, hint=fact.help)


class AccountQuestions(forms.Form):
    """Whatever is not `entered` takes its default, so a short address is a whole form."""

    def __init__(self, utilities: Sequence[Utility], entered: Mapping[str, str], **options: Any) -> None:
        self.utility = next((u for u in utilities if u.slug == entered.get("utility")), utilities[0])
        self.kind = entered["kind"] if entered.get("kind") in KINDS else "home"
        self.book, self.customer_class = book_for(self.utility), CLASSES[self.kind]
        self.today = today_in(self.book.zone)
        self.kinds = {"home": "homes", "business": "businesses"}[self.kind]
        self.has_choice_of_utility = len(utilities) > 1
        self.asked_for = f"{self.utility.slug}.{self.kind}"
        asked = questions_for(self.book, self.customer_class, self.today, None).common
        # A number is left to the member's own account: a field that is redrawn as they type loses keys.
        self.facts = [q for q in asked if isinstance(q, Fact) and q.kind != FactKind.NUMBER]
        given = dict(entered)
        if given.get("for", self.asked_for) != self.asked_for:
            # Two utilities may use one code, or ask one question, to mean different things.
            given = {k: answer for k, answer in given.items() if k != "rate" and not k.startswith("fact-")}
        self.defaults = self.default_answers(given)
        super().__init__(self.defaults | given, use_required_attribute=False, label_suffix="", **options)
        rates = self.book.rates_for(self.customer_class, self.today)
        self.fields |= {
            "utility": _choice("Utility", {utility.slug: utility.name for utility in utilities}),
            "kind": _choice("Account", KINDS),
            "rate": _choice(
                "Which rate are you on now?",
                {"": "I don’t know"} | {rate.code: f"{rate.name} ({rate.code})" for rate in rates},
                required=False,
                hint="Your bill names it.",
            ),
            **{field_name(fact): _fact_field(fact) for fact in self.facts},
        }

    def default_answers(self, given: Mapping[str, str]) -> dict[str, str]:
        facts = {field_name(fact): fact.default or "" for fact in self.facts}
        return {"utility": self.utility.slug, "kind": self.kind, "rate": "", **facts}

    @property
    def particulars(self) -> list[forms.BoundField]:
        """The fields that follow the utility and the kind of account."""
        return [self[name] for name in ("rate", *map(field_name, self.facts))]

    @property
    def answered_facts(self) -> dict[str, str]:
        answers = {fact.name: self.cleaned_data[field_name(fact)] for fact in self.facts}
        return {name: answer for name, answer in answers.items() if answer}


class AmountField(forms.FloatField):
    """Takes a figure as a bill prints it: $1,204.50."""

    widget = forms.TextInput

    def to_python(self, value: Any) -> float | None:  # type: ignore[override]
        text = re.sub(r"^\$\s*|\s*kwh$", "", str(value or "").strip(), flags=re.IGNORECASE)
        # Any other comma may be a decimal mark, and is refused.
        is_grouped = re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d*)?", text)
        return super().to_python(text.replace(",", "") if is_grouped else text)


class EstimateForm(AccountQuestions):
    amount = AmountField(
        label="Use or bill",
        min_value=1,
        widget=forms.TextInput({"inputmode": "decimal", "autocomplete": "off"}),
        error_messages=dict.fromkeys(
            ("required", "invalid", "min_value"), "Give a number of 1 or more, like 750."
        ),
    )
    unit = _choice("Counted in", UNITS)
    heating = _choice("Heating", HEATING)
    ev = forms.BooleanField(label="Electric car", required=False)
    cooling = forms.BooleanField(label="Air conditioning", required=False)
    month = _choice(
        "Which month was your last bill for?",
        dict(enumerate(calendar.month_name[1:], 1)),
        hint="One month’s bill says more about your year when we know its season.",
    )

    def default_answers(self, given: Mapping[str, str]) -> dict[str, str]:
        # The kind of heating answers these, so asking again would let the two disagree.
        implied = set(implied_facts("fuel"))
        if given.get("heating", "fuel") != "fuel":
            implied.remove(ELECTRIC_WATER_HEATER)  # only likely, so the visitor may say no
        self.facts = [fact for fact in self.facts if fact.name not in implied]
        likely = {field_name(fact): "true" for fact in self.facts if fact.name == ELECTRIC_WATER_HEATER}
        last_month = (self.today.replace(day=1) - timedelta(days=1)).month
        defaults = {
            "amount": USUAL_KWH[self.kind],
            "unit": "kwh",
            "heating": "fuel",
            "month": str(last_month),
        }
        # A box that is not ticked sends nothing, so it is ticked only for a visitor who has sent no figure.
        ticked = {} if "amount" in given else {"cooling": "on"}
        return super().default_answers(given) | likely | defaults | ticked

    def clean(self) -> None:
        in_kwh = self.cleaned_data.get("unit") == "kwh"
        if self.cleaned_data.get("amount", 0) > (MOST_KWH if in_kwh else MOST_DOLLARS):
            most = f"{MOST_KWH:,} kWh" if in_kwh else f"${MOST_DOLLARS:,}"
            self.add_error("amount", f"We can estimate up to {most} a month. For more, use a usage file.")

    @property
    def particulars(self) -> list[forms.BoundField]:
        asks_month = self.data["unit"] == "bill" or self.has_error("month")
        return [self["month"]] * asks_month + super().particulars

    @property
    def month_name(self) -> str:
        return calendar.month_name[int(self.cleaned_data["month"])]

    @property
    def household(self) -> Household:
        answers = self.cleaned_data
        return Household(
            **{name: answers[name] for name in ("utility", "kind", "heating", "ev", "cooling")},
            **{"monthly_kwh" if answers["unit"] == "kwh" else "bill": answers["amount"]},
            bill_month=int(answers["month"]) if answers["unit"] == "bill" else None,
            current_rate=answers["rate"] or None,
            facts=self.answered_facts,
        )

    @property
    def query(self) -> dict[str, str]:
        """The shortest address that gives these answers again, on any day."""
        always = {"utility", "amount", "cooling", *(["month"] if self.data["unit"] == "bill" else [])}
        usual = self.defaults | {"kind": "home", "month": self.data["month"]}
        names = dict.fromkeys(("utility", "kind", *self.fields))
        answers = {name: self.data.get(name, "") for name in names}
        return {k: given for k, given in answers.items() if given and (k in always or given != usual.get(k))}
