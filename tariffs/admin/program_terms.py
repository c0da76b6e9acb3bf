"""Which of a program's terms belong to each kind of program."""

from tariffs.terms.schedules import ProgramKind

_SIZES = ("min_kw", "max_kw", "max_kw_business", "limits_are_ac", "min_percent_of_use", "max_percent_of_use")

TERMS: dict[str, tuple[str, ...]] = {
    ProgramKind.NET_METERING: (
        "settlement_month",
        "rollover_allowed",
        "time_of_day_banks_printed",
        *_SIZES,
        "interconnection_fee",
    ),
    ProgramKind.NET_BILLING: (*_SIZES, "either_minimum", "interconnection_fee"),
    ProgramKind.GREEN_POWER: ("min_percent", "min_percent_business", "percent_step", "block_kwh"),
    ProgramKind.COMMUNITY_SOLAR: _SIZES,
    ProgramKind.PREPAID: ("minimum_payment", "opening_balance", "warning_days", "debt_share_percent"),
    ProgramKind.BUDGET_BILLING: ("budget_method", "budget_divisor"),
    ProgramKind.REBATE: (),
}
ALL_TERMS = tuple(dict.fromkeys(name for names in TERMS.values() for name in names))
