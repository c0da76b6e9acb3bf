"""The form that adds or changes a service account. Its questions follow the utility, class and rate."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.contrib.humanize.templatetags.humanize import ordinal

from accounts.meters.occupancies import copy_billing
from accounts.models import ServiceAccount
from accounts.pages.question_fields import (
    as_shown,
    as_stored,
    field_name,
    offer_stored,
    program_fields,
    question_field,
)
from accounts.store import current_rate, save_account
from accounts.store.dates import parse_read_dates
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.book import Book
from tariffs.terms.inputs import Fact
from tariffs.terms.questions import CLASS, Questions, questions_for
from tariffs.terms.schedules import CustomerClass, Program, Rate

CLASS_LABELS = {
    CustomerClass.RESIDENTIAL: "Home",
    CustomerClass.COMMERCIAL: "Business",
    CustomerClass.IRRIGATION: "Irrigation",
    CustomerClass.LIGHTING: "Outdoor lighting",
    CustomerClass.UNMETERED: "Unmetered service",
    CustomerClass.EV_CHARGING: "Public EV charging",
    CustomerClass.MILITARY: "Military site",
}
REDRAWS = {
    "hx-post": "",
    "hx-target": "#account-fields",
    "hx-select": "#account-fields",
    "hx-swap": "outerHTML",
}
FROM_UTILITY = "This comes from your utility while the account is linked."


class AccountForm(forms.Form):
    """`entered` is what was posted. The form is bound only if it was posted with the questions now due.

    Saving changes only what the member changed on the page. The rest stays as it is stored by then.
    """

    def __init__(
        self, account: ServiceAccount, today: date, entered: Mapping[str, Any] | None, *, redraw: bool = False
    ) -> None:
        self.account, self.today = account, today
        stored = _initial(account)
        answers = {} if entered is None else _answers_in(entered, stored)
        self.outdated = _outdated(answers, stored)
        given = stored | {name: answer for name, answer in answers.items() if name not in self.outdated}
        self.warned_of: str = "" if redraw else given.get("warned_of", "")
        self.namesake: ServiceAccount | None = None
        offered = [account.utility] if account.pk else list(Utility.objects.on_site())
        chosen = [u for u in offered if len(offered) == 1 or u.slug == given.get("utility")]
        self.chosen_utility = chosen[0] if chosen else None
        self.questions = Questions((), ())
        self.programs: tuple[Program, ...] = ()
        super().__init__(initial=given)
        if len(offered) != 1:
            self.fields["utility"] = forms.ChoiceField(
                label="Who sends your electric bill?",
                choices=[("", "Choose your utility"), *((u.slug, u.name) for u in offered)],
                widget=forms.Select(REDRAWS),
                error_messages={"required": "Choose your utility."},
            )
        self.asked_for = (
            self._add_questions(book_for(self.chosen_utility), given) if self.chosen_utility else ""
        )
        if entered is not None and not redraw and entered.get("asked_for", "") == self.asked_for:
            self.is_bound, self.data = True, given

    def _add_questions(self, book: Book, given: Mapping[str, Any]) -> str:
        """Adds the fields, and returns a mark of which they are."""
        locked = _from_utility(self.account)
        classes = [c for c in CLASS_LABELS if book.rates_for(c, self.today)] or [CustomerClass.RESIDENTIAL]
        chosen = {**given, **locked}
        customer_class = next((c for c in classes if c == chosen.get("customer_class")), classes[0])
        rates = self._rate_choices(book, customer_class)
        code = chosen["rate_code"] if chosen["rate_code"] in rates else ""
        self.initial = {**self.initial, **locked, "customer_class": customer_class.value, "rate_code": code}
        self.rate = current_rate(ServiceAccount(rate_code=code, facts={CLASS: customer_class}), book)
        self.fields |= {
            "customer_class": forms.ChoiceField(
                label="What does this account serve?",
                choices=[(c.value, CLASS_LABELS[c]) for c in classes],
                widget=forms.Select(REDRAWS),
            ),
            "rate_code": forms.ChoiceField(
                label="Which rate are you on now?",
                help_text="Your bill names it, usually near the meter readings.",
                choices=list(rates.items()),
                required=False,
                widget=forms.Select(REDRAWS),
            ),
            **_plain_fields(),
        }
        self.questions = questions_for(book, customer_class, self.today, self.rate)
        for question in self.questions.common + self.questions.rare:
            self.fields[field_name(question)] = question_field(question)
        for name in locked.keys() & self.fields.keys():
            self.fields[name].disabled, self.fields[name].help_text = True, FROM_UTILITY
        self.programs = tuple(
            program
            for program in book.programs
            if program.code in self.account.programs
            or (program.serves(customer_class) and not program.has_ended(self.today))
        )
        for program in self.programs:
            self.fields[f"program-{program.code}"] = forms.BooleanField(label=program.name, required=False)
            self.fields |= {f"{key}-{program.code}": f for key, f in self._options_of(program).items()}
        stored = _initial(self.account)
        for name in stored.keys() & self.fields.keys() - {"customer_class", "rate_code"}:
            offer_stored(self.fields[name], stored[name])
        return " ".join([book.slug, customer_class, *map(field_name, self.questions.common)])

    def _options_of(self, program: Program) -> dict[str, forms.Field]:
        return program_fields(program, self.account.programs.get(program.code, {}))

    def _rate_choices(self, book: Book, customer_class: CustomerClass) -> dict[str, str]:
        standard = current_rate(ServiceAccount(facts={CLASS: customer_class}), book)
        choices = {"": f"I don’t know: use {standard.name}" if standard else "I don’t know"}
        choices |= {rate.code: _rate_label(rate) for rate in book.rates_for(customer_class, self.today)}
        if (own := self.account.rate_code) and customer_class == self.account.customer_class:
            choices.setdefault(own, own)
        return choices

    @property
    def common_fields(self) -> list[forms.BoundField]:
        names = [
            "utility",
            "customer_class",
            "rate_code",
            "read_day",
            *map(field_name, self.questions.common),
        ]
        return [self[name] for name in names if name in self.fields]

    @property
    def rare_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in (*map(field_name, self.questions.rare), "read_dates")]

    @property
    def program_groups(self) -> list[tuple[forms.BoundField, list[forms.BoundField]]]:
        return [
            (
                self[f"program-{program.code}"],
                [self[f"{key}-{program.code}"] for key in self._options_of(program)],
            )
            for program in self.programs
        ]

    @property
    def boxes(self) -> str:
        """A browser sends nothing for an unticked box, so the page says which boxes it showed."""
        return " ".join(filter(_is_box, self.fields))

    @property
    def opened_with(self) -> str:
        """The page carries the stored answers, so that saving can tell which of them the member changed."""
        return json.dumps({name: _as_sent(answer) for name, answer in _initial(self.account).items()})

    @property
    def has_rare_answers(self) -> bool:
        return any(field.value() or field.errors for field in self.rare_fields)

    @property
    def has_programs(self) -> bool:
        return any(joined.value() for joined, _ in self.program_groups)

    def clean_read_dates(self) -> list[str]:
        try:
            return parse_read_dates(self.cleaned_data["read_dates"])
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def clean(self) -> None:
        joined = [program for program in self.programs if self.cleaned_data.get(f"program-{program.code}")]
        for program in joined:
            if fault := self._fault_in(program, joined):
                self.add_error(f"program-{program.code}", fault)

    def _fault_in(self, program: Program, joined: list[Program]) -> str:
        customer_class = self.cleaned_data.get("customer_class", self.account.customer_class)
        if customer_class != self.account.customer_class and not program.serves(customer_class):
            return "This is not for that kind of account. Untick it, or check what the account serves."
        sizes = set(self._options_of(program)) - {"source"}
        if sizes and len(sizes & set(self._terms_of(program))) != 1:
            return "Say how much of it you have" + (", in one way only." if len(sizes) > 1 else ".")
        if program.rates and self.rate and self.rate.code not in program.rates:
            return f"This does not go with {self.rate.name}. Check which rate you are on."
        rivals = [other.name for other in joined if other.code in program.excludes]
        return f"This does not go with {rivals[0]}." if rivals else ""

    def _terms_of(self, program: Program) -> dict[str, Any]:
        answers = {key: self.cleaned_data.get(f"{key}-{program.code}") for key in self._options_of(program)}
        return _with_answers(self.account.programs.get(program.code, {}), answers)

    @property
    def _name(self) -> str:
        return self.cleaned_data["name"] or CLASS_LABELS[self.cleaned_data["customer_class"]]

    def warn_of_namesake(self) -> bool:
        """True if the member must first hear that they have such an account, as they may after Back."""
        if "warned_of" not in self.data:
            return False
        alike = self.account.owner.service_accounts.filter(utility=self.chosen_utility, name=self._name)
        latest = alike.last()
        if latest and str(latest.uuid) != self.warned_of:
            self.namesake, self.warned_of = latest, str(latest.uuid)
        return self.namesake is not None

    def save(self) -> ServiceAccount:
        account, answers = self.account, self.cleaned_data
        assert self.chosen_utility
        account.utility = self.chosen_utility
        account.name = self._name
        account.rate_code, account.study_consent = answers["rate_code"], answers["study_consent"]
        account.read_day, account.read_dates = answers["read_day"] or 1, answers["read_dates"]
        asked = self.questions.common + self.questions.rare
        facts = {one.name: answers[field_name(one)] for one in asked if isinstance(one, Fact)}
        values = {one.name: answers[field_name(one)] for one in asked if not isinstance(one, Fact)}
        programs = {
            p.code: self._terms_of(p) if answers[f"program-{p.code}"] else None for p in self.programs
        }
        account.facts = _with_answers(account.facts, facts | {CLASS: answers["customer_class"]})
        account.values = _with_answers(account.values, values)
        account.programs = _with_answers(account.programs, programs)
        if account.occupancy:
            copy_billing(account.occupancy, account)
        save_account(account)
        return account


def _is_box(name: str) -> bool:
    return name == "study_consent" or name.startswith("program-")


def _answers_in(entered: Mapping[str, Any], stored: Mapping[str, Any]) -> dict[str, Any]:
    """What a page sent, with False for each box that it showed unticked."""
    shown = entered["boxes"].split() if "boxes" in entered else stored
    return dict.fromkeys(filter(_is_box, shown), False) | dict(entered.items())


def _as_sent(answer: Any) -> str:
    """An answer as text. A box that is not ticked is the same as no answer."""
    if isinstance(answer, bool):
        return "on" if answer else ""
    return "" if answer is None else str(answer)


def _outdated(answers: Mapping[str, Any], stored: Mapping[str, Any]) -> set[str]:
    """The answers that the member left alone, and that have changed since their page opened."""
    try:
        opened_with = dict(json.loads(answers["opened_with"]))
    except (KeyError, ValueError, TypeError, RecursionError):
        return set()

    def is_left_alone(name: str) -> bool:
        # A program's list of sources has no empty choice, so it sends one even if the program is not ticked.
        if name.startswith("source-") and not answers.get(name.replace("source-", "program-", 1)):
            return True
        return bool(_as_sent(answers[name]) == opened_with.get(name, ""))

    changed = (name for name in answers if _as_sent(stored.get(name)) != opened_with.get(name, ""))
    return set(filter(is_left_alone, changed))


def _with_answers(stored: Mapping[str, Any], answers: Mapping[str, Any]) -> dict[str, Any]:
    """An empty answer removes its key. Keys that were not asked about stay."""
    both = {**stored, **answers}
    return {key: as_stored(answer) for key, answer in both.items() if answer not in (None, "")}


def _rate_label(rate: Rate) -> str:
    return f"{rate.name} ({', '.join([rate.code, *(alias.code for alias in rate.aliases[:4])])})"


def _plain_fields() -> dict[str, forms.Field]:
    return {
        "read_day": forms.TypedChoiceField(
            label="On which day of the month does a bill start?",
            help_text="Look for “service from” or “read date” on a bill. If you are not sure, leave the 1st.",
            choices=[(day, ordinal(day)) for day in range(1, 32)],
            coerce=int,
            required=False,
        ),
        "read_dates": forms.CharField(
            label="Exact read dates",
            help_text="To match your bills to the day, list their read dates, like 1/14/2026, 2/12/2026.",
            required=False,
            widget=forms.Textarea({"rows": 2}),
        ),
        "name": forms.CharField(
            label="A name for this account (optional)",
            help_text="Such as “Cabin”, if you have more than one.",
            max_length=80,
            required=False,
        ),
        "study_consent": forms.BooleanField(
            label="My utility may use this usage in its rate studies",
            help_text="Studies show the board what a new rate would do to members. You can change your mind.",
            required=False,
        ),
    }


def _from_utility(account: ServiceAccount) -> dict[str, Any]:
    if not (occupancy := account.occupancy):
        return {}
    names = {*occupancy.settled, *(f"fact-{name}" for name in occupancy.facts)}
    if CLASS in occupancy.facts:
        names.add("customer_class")
    return {name: shown for name, shown in _initial(account).items() if name in names}


def _initial(account: ServiceAccount) -> dict[str, Any]:
    initial = {
        "customer_class": account.customer_class.value,
        "rate_code": account.rate_code,
        "read_day": account.read_day,
        "read_dates": ", ".join(map(str, account.read_dates)),
        "name": account.name,
        "study_consent": account.study_consent,
    }
    initial |= {f"fact-{name}": as_shown(answer) for name, answer in account.facts.items()}
    initial |= {f"value-{name}": amount for name, amount in account.values.items()}
    for code, terms in account.programs.items():
        initial |= {f"program-{code}": True} | {f"{key}-{code}": term for key, term in terms.items()}
    return initial
