"""What staff say to start a study, to solve a price, and to draft it."""

import re
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms

from billing.studies.levers import Lever
from billing.studies.listing import loaded_months
from billing.studies.made_up import MOST_METERS, Mix
from billing.studies.report.tables import Kind, class_words, per, say
from billing.whatif.population import Population
from tariffs.admin.forms import DayField, PrintedPercent
from tariffs.models import Utility, Version
from tariffs.store import book_for
from tariffs.terms.book import NotInBook
from tariffs.terms.describe import date_words
from tariffs.terms.schedules import CustomerClass

LOADED, MADE_UP = "loaded", "made-up"
_USUAL = Mix()
_SHARES = {
    "solar_share": "Solar",
    "cooling_share": "Air conditioning",
    "resistance_share": "Resistance heat",
    "heat_pump_share": "Heat pump",
    "ev_share": "Electric car",
}
_MIX_FIELDS = ("homes", "home_kwh", "businesses", "business_kwh", *_SHARES, "rate_shares", "seed")
_FAR = 10  # a target so many times current revenue, or so small a part of it, was given in the wrong measure
_MIXED = (CustomerClass.RESIDENTIAL, CustomerClass.COMMERCIAL)


def _usual_start(loaded: tuple[date, date] | None, today: date) -> date:
    """Last year if it is loaded; otherwise the latest twelve months that are, short of the month in hand."""
    last_year = date(today.year - 1, 1, 1)
    if loaded is None or (loaded[0] <= last_year and loaded[1] >= last_year.replace(month=12)):
        return last_year
    end = min((loaded[1] + timedelta(days=31)).replace(day=1), today.replace(day=1))
    return end.replace(year=end.year - 1)


class _Drafts(forms.ModelMultipleChoiceField[Version]):
    def label_from_instance(self, obj: Version) -> str:
        return f"{obj.schedule.code}: {obj.schedule.name}, from {date_words(obj.effective)}"


class StudyForm(forms.Form):
    name = forms.CharField(max_length=120, help_text="It heads the report.")
    before_date = DayField(label="Current prices: those in force on")
    after_date = DayField(label="Proposed prices: those in force on")
    drafts = _Drafts(
        Version.objects.none(),
        required=False,
        label="Drafts to lay into the proposed prices",
        widget=forms.CheckboxSelectMultiple,
    )
    start_date = DayField(label="The year of usage starts on", help_text="The first of a month.")
    population = forms.ChoiceField(
        label="Meters to price",
        choices=[(LOADED, "The meters that have been loaded"), (MADE_UP, "Made-up meters")],
        widget=forms.RadioSelect,
    )
    customer_class = forms.ChoiceField(label="Class", required=False)
    with_uploads = forms.BooleanField(
        label="Add the uploads of members who consent",
        required=False,
        help_text="Never a sample, nor a meter that is already counted.",
    )
    homes = forms.IntegerField(min_value=0, max_value=MOST_METERS, initial=1000)
    home_kwh = forms.IntegerField(label="A home’s mean kWh a month", min_value=10, max_value=100_000)
    businesses = forms.IntegerField(min_value=0, max_value=MOST_METERS, initial=0)
    business_kwh = forms.IntegerField(label="A business’s mean kWh a month", min_value=10, max_value=100_000)
    rate_shares = forms.CharField(
        label="Shares on other rates",
        required=False,
        max_length=500,
        help_text="A rate’s code and its percent of the class, with commas between rates. "
        "The rest are on the standard rate.",
    )
    seed = forms.IntegerField(
        label="Random seed",
        min_value=0,
        max_value=10**9,
        initial=0,
        help_text="Any whole number. The same one, with the same mix, gives the same meters.",
    )

    def __init__(self, *args: Any, utility: Utility, today: date, **options: Any) -> None:
        super().__init__(*args, **options)
        self.book, self.loaded_months = book_for(utility), loaded_months(utility)
        for name, label in _SHARES.items():
            self.fields[name] = forms.FloatField(label=f"{label}, %", min_value=0, max_value=100)
            self.initial[name] = round(100 * getattr(_USUAL.home, name))
        drafts = Version.objects.filter(schedule__utility=utility, status=Version.Status.DRAFT)
        fields: dict[str, Any] = self.fields
        fields["drafts"].queryset = drafts.select_related("schedule").order_by("schedule__code", "effective")
        served = [one for one in CustomerClass if any(rate.serves(one) for rate in self.book.rates)]
        fields["customer_class"].choices = [("", "Every class"), *((c, class_words(c)) for c in served)]
        self.initial = dict(self.initial) | {
            "before_date": today,
            "after_date": max([today, *drafts.values_list("effective", flat=True)]),
            # Of two drafts of one rate, only the later can be in force.
            "drafts": list(dict(drafts.order_by("effective").values_list("schedule", "pk")).values()),
            "start_date": _usual_start(self.loaded_months, today),
            "population": LOADED if utility.meters.exists() else MADE_UP,
            "home_kwh": round(_USUAL.home.monthly_kwh),
            "business_kwh": round(_USUAL.business.monthly_kwh),
        }
        homes = self.book.rates_for(CustomerClass.RESIDENTIAL, today)
        if others := [rate.code for rate in homes if not (rate.standard or rate.closed)][:2]:
            example = ", ".join(f"{code} {share}" for code, share in zip(others, (10, 2.5), strict=False))
            self.fields["rate_shares"].help_text += f" For example: {example}"

    def share_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _SHARES]

    def clean_before_date(self) -> date:
        return self._priced_day("before_date")

    def clean_after_date(self) -> date:
        return self._priced_day("after_date")

    def _priced_day(self, name: str) -> date:
        """The first prices would stand in for earlier ones, under a date when they were not in force."""
        day: date = self.cleaned_data[name]
        first = min((rate.versions[0].effective for rate in self.book.rates), default=day)
        if day < first:
            raise forms.ValidationError(
                f"The book has no prices so early. Choose {date_words(first)} or later."
            )
        return day

    def clean_start_date(self) -> date:
        day: date = self.cleaned_data["start_date"]
        if day.day != 1:
            raise forms.ValidationError("Choose the first of a month.")
        return day

    def clean_rate_shares(self) -> tuple[tuple[str, float], ...]:
        shares: dict[str, Decimal] = {}
        for part in filter(str.strip, self.cleaned_data["rate_shares"].split(",")):
            if not (found := re.fullmatch(r"\s*(\S+?)[\s:]+([0-9]+(?:\.[0-9]+)?)\s*%?\s*", part)):
                raise forms.ValidationError(f"“{part.strip()}” is not a rate’s code followed by a percent.")
            try:
                rate = self.book.rate(found[1])
            except NotInBook as error:
                raise forms.ValidationError(str(error)) from None
            if not any(rate.serves(one) for one in _MIXED):
                raise forms.ValidationError(f"Rate {rate.code} is for neither homes nor businesses.")
            shares[rate.code] = shares.get(rate.code, 0) + Decimal(found[2])
        for one in _MIXED:
            if sum(share for code, share in shares.items() if self.book.rate(code).serves(one)) > 100:
                raise forms.ValidationError(f"The shares of the {one} rates add up to more than 100.")
        return tuple((code, float(share / 100)) for code, share in shares.items())

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("population") != MADE_UP:
            # What is not used cannot be at fault.
            for name in _MIX_FIELDS:
                self.errors.pop(name, None)
            return
        if not all(name in given for name in _MIX_FIELDS):
            return
        if not given["homes"] + given["businesses"]:
            self.add_error("homes", "Ask for at least one home or business.")
        if given["resistance_share"] / 100 + given["heat_pump_share"] / 100 > 1:
            self.add_error("heat_pump_share", "With resistance heat, this adds up to more than 100.")

    def choices(self) -> dict[str, Any]:
        """As `start_study` takes them."""
        given = self.cleaned_data
        common = {name: given[name] for name in ("name", "before_date", "after_date", "start_date")}
        common["drafts"] = list(given["drafts"])
        if given["population"] == LOADED:
            return common | {name: given[name] for name in ("customer_class", "with_uploads")}
        shares: dict[str, Any] = {name: given[name] / 100 for name in _SHARES} | {"seed": given["seed"]}
        mix = Mix(
            homes=given["homes"],
            businesses=given["businesses"],
            home=Population(monthly_kwh=given["home_kwh"], **shares),
            business=Population(
                kind="business", monthly_kwh=given["business_kwh"], **shares | {"ev_share": 0}
            ),
            rate_shares=given["rate_shares"],
        )
        return common | {"mix": mix}


class TargetForm(forms.Form):
    target = PrintedPercent(label="Revenue target", min_value=-(10**12), max_value=10**12, decimal_places=4)
    measure = forms.ChoiceField(
        label="The target is",
        choices=[
            ("percent", "A percentage more than current revenue"),
            ("more", "Dollars a year more than current revenue"),
            ("total", "Dollars a year in all"),
        ],
        initial="percent",
        widget=forms.RadioSelect,
        help_text="For less than current revenue, give a minus sign. For the same, give 0.",
    )
    lever = forms.ChoiceField(label="Price to solve for", help_text="Every other price stays as proposed.")

    def __init__(self, *args: Any, levers: dict[str, Lever], before_cents: int, **options: Any) -> None:
        super().__init__(*args, **options)
        self.levers, self.before_cents = levers, before_cents
        groups: dict[str, list[tuple[str, str]]] = {}
        for lever in levers.values():
            groups.setdefault(lever.group, []).append((lever.key, lever.words))
        choice: Any = self.fields["lever"]
        choice.choices = list(groups.items())

    def clean(self) -> None:
        if not {"target", "measure"} <= self.cleaned_data.keys():
            return
        target, now = self.target_cents, self.before_cents
        if "%" in self.data["target"] and self.cleaned_data["measure"] != "percent":
            self.add_error("measure", "You gave a percentage. Choose that here, or give dollars.")
        elif target <= 0:
            self.add_error("target", "This would leave no revenue at all.")
        elif now > 0 and not now <= target * _FAR <= now * _FAR**2:
            asked, current = (say(cents, Kind.DOLLARS) for cents in (target, now))
            says = f"This asks for {asked} a year, against {current} now."
            self.add_error("target", f"{says} Check whether you meant a percentage or dollars.")

    @property
    def target_cents(self) -> int:
        target, measure = self.cleaned_data["target"], self.cleaned_data["measure"]
        if measure == "percent":
            return per(self.before_cents * (100 + target), 100)
        return per(100 * target, 1) + (self.before_cents if measure == "more" else 0)


class DraftForm(forms.Form):
    effective = DayField(
        label="Takes effect",
        help_text="If the study was run on a draft of this date, that draft takes the new prices.",
    )
