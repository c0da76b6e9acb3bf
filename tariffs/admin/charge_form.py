"""A charge's form: hints for its kind, and each common fault beside the field that mends it."""

from typing import Any, ClassVar

from tariffs.admin.charge_kinds import Kind
from tariffs.admin.forms import IN_DOLLARS, PercentField, TermForm
from tariffs.terms.charges import BlockUnit, Per

_HINTS = {
    "window": "For off-peak, choose a window that leaves out the on-peak one. The + adds a window.",
    "demand": "How the kW are measured. The + adds a billing demand.",
    "value": "In place of a price, for one that changes often. The + adds a dated value.",
    "above": "Where the block before it ends: 500, not 501. Leave it empty for the first block.",
}


class ChargeForm(TermForm):
    kind: ClassVar[Kind]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        for name in _HINTS.keys() & fields.keys():
            fields[name].help_text = _HINTS[name]
        if per := fields.get("per"):
            per.choices = [(unit, label) for unit, label in per.choices if unit in self.kind.units]
        if self.kind.units == (Per.DOLLAR,):
            help_text = "Such as 3 for 3%. Negative for a discount."
            fields["price"] = PercentField(label="Percentage", help_text=help_text, required=False)
        else:
            fields["price"].help_text = self.kind.price_hint
            fields["price"].error_messages["invalid"] = IN_DOLLARS

    def clean(self) -> dict[str, Any] | None:
        if not self.errors:
            self._check_fields(self.cleaned_data)
        return super().clean()

    def _check_fields(self, given: dict[str, Any]) -> None:
        has_price, has_value = given["price"] is not None, given["value"] is not None
        if has_price and has_value:
            self.fault("value", "Give a price or a dated value, not both.")
        elif not (has_price or has_value) and "value" in self.kind.fields:
            self.fault("value", "Choose the dated value that holds its amounts, or add one with the +.")
        elif not (has_price or has_value):
            self.fault("price", "Enter it, or choose a dated value under “A price that changes often”.")
        if given["credit"] and not has_value:
            self.fault("credit", "This is for a dated value. Untick it, and give the price a minus sign.")
        by_kw = given.get("per") in (Per.KW, Per.KW_DAY) or given.get("block_per") == BlockUnit.KW
        if by_kw and not given.get("demand"):
            self.fault("demand", "Choose how the kW are measured, or add a billing demand with the +.")
        elif given.get("demand") and not by_kw:
            self.fault("demand", "Choose “None”: nothing in this charge goes by kW.")
        if given.get("up_to") is not None and given["up_to"] <= (given.get("above") or 0):
            self.fault("up_to", "The block ends before it starts. Give its end, not its size.")
