"""Dated values, account questions and conditions."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.text import slugify

from tariffs import models
from tariffs.admin.base import BookInline, Fieldsets, section
from tariffs.admin.forms import TermForm
from tariffs.admin.pages import address
from tariffs.admin.shared import SharedAdmin
from tariffs.admin.slips import amount_slips
from tariffs.store import book_for
from tariffs.terms import describe
from tariffs.terms.book import Book, named
from tariffs.terms.inputs import FactKind

_SHORT_NAME = "What the API and imported files call it. Leave it empty to have one made."


class _ShortNamed(TermForm):
    """Members read its label or question; programs call it by a short name."""

    worded_by = ""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if name := self.fields.get("name"):
            name.label, name.required, name.help_text = "Short name", False, self.name_help()

    def name_help(self) -> str:
        return _SHORT_NAME

    def clean(self) -> dict[str, Any] | None:
        if self.cleaned_data.get("name") == "":
            made = slugify(self.cleaned_data.get(self.worded_by, ""))[:40].strip("-_").replace("-", "_")
            self.cleaned_data["name"] = made or "unnamed"
        return super().clean()


class ValueForm(_ShortNamed):
    worded_by = "label"


class _Amounts(forms.BaseInlineFormSet[Any, Any, Any]):
    def clean(self) -> None:
        kept = [form for form in self.forms if form.is_valid() and not form.cleaned_data.get("DELETE")]
        days = [form.cleaned_data["effective"] for form in kept if "effective" in form.cleaned_data]
        if twice := next((day for day in days if days.count(day) > 1), None):
            raise forms.ValidationError(f"Two amounts start on {describe.date_words(twice)}. Keep one.")
        if any(
            form.instance.pk
            and "effective" in form.changed_data
            and form.cleaned_data["effective"] in self._stored_days()
            for form in kept
        ):
            raise forms.ValidationError("An amount is moved to another's date. Save one change at a time.")

    def _stored_days(self) -> set[Any]:
        return {form.initial["effective"] for form in self.initial_forms}


class AmountInline(BookInline):
    model = models.Amount
    formset = _Amounts
    fields = [("effective", "amount")]
    about = "Each holds until the next one's date. Bills before the first take the first, and say so."


@admin.register(models.Value)
class ValueAdmin(SharedAdmin):
    about = "Prices and shares that change between rate cases, such as a cost adjustment or a tax."
    form = ValueForm
    list_display = ["label", "latest", "unit", "review"]
    search_fields = ["name", "label"]
    inlines = [AmountInline]
    can_copy = False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("amounts")

    @admin.display(description="Latest amount")
    def latest(self, value: models.Value) -> str:
        if amounts := list(value.amounts.all()):
            return f"{amounts[-1].amount:f} from {describe.date_words(amounts[-1].effective)}"
        return "Set by each contract" if value.from_account else "None entered"

    def open_fieldsets(self, row: Any) -> Fieldsets:
        return [
            (None, {"fields": ["label", "unit", "review", "help"]}),
            section(None, "More", ["from_account", "optional", "name"]),
        ]

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        """An amount typed here skips the short form's questions, so what is odd is said afterwards."""
        super().save_related(request, form, formsets, change)
        book = book_for(form.instance.utility)
        value, (amounts,) = named(book.values, form.instance.name), formsets
        for row in (*amounts.new_objects, *(row for row, _ in amounts.changed_objects)):
            earlier = tuple(dated for dated in value.amounts if dated.effective < row.effective)
            for says in amount_slips(
                book, value.model_copy(update={"amounts": earlier}), row.effective, row.amount
            ):
                messages.warning(request, says)

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        links = [("Enter a new amount", address("utility", "amount", row.utility_id, row.pk))] if row else []
        # Its amounts stay open, so the notice that it is frozen would mislead.
        return super().form_context(request, row) | {"links": links, "frozen_by": None}


class FactForm(_ShortNamed):
    worded_by = "question"

    def name_help(self) -> str:
        return f"{_SHORT_NAME} Call the town “municipality”, and a transformer's size “transformer_kva”."

    def clean_default(self) -> str:
        answer: str = self.cleaned_data["default"]
        if self.cleaned_data.get("kind") == FactKind.YES_NO:
            return {"yes": "true", "no": "false"}.get(answer.lower(), answer)
        return answer


@admin.register(models.Fact)
class FactAdmin(SharedAdmin):
    about = "What a meter cannot tell. A member is asked only the questions that change their answer."
    form = FactForm
    list_display = ["question", "kind"]
    search_fields = ["name", "question"]
    can_copy = False

    def open_fieldsets(self, row: Any) -> Fieldsets:
        return [
            (None, {"fields": ["question", "kind", "help"]}),
            section(row, "For a number", ["unit", "at_most"]),
            section(row, "For one of a list", ["choices"]),
            section(None, "More", ["default", "name"]),
        ]


@admin.register(models.Condition)
class ConditionAdmin(SharedAdmin):
    about = "Tests that decide who may have a rate, who pays a rider, or when a charge applies."

    def describe(self, book: Book, term: Any) -> str:
        return describe.condition_words(book, term)

    def open_fieldsets(self, row: Any) -> Fieldsets:
        return [
            (None, {"fields": ["name", "says", "opposite"]}),
            section(row, "Test the answer to a question", ["fact", "one_of"]),
            section(row, "Test the usage", ["measure", "season"]),
            section(row, "Bounds, for a number or for usage", ["above", "at_least", "at_most", "below"]),
            section(row, "Test for a program", ["program"]),
            section(row, "Join other conditions", ["any_of", "all_of"]),
        ]
