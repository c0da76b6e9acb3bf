"""One tariff's fields, checked, under the names of version 8 of OpenEI's API."""

import re
from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from tariffs.terms.refusals import problem_words
from tariffs.urdb.files import BadUrdb, BrokenLine

_FINEST = Decimal("1e-10")
_LARGEST = 10**9
_EPOCH = date(1970, 1, 1)
_LATEST = date(2199, 12, 31)

# The database dump's names, in lower case, where they differ by more than that.
_RENAMED = {
    "_id": "label",
    "ratename": "name",
    "utilityname": "utility",
    "effectivedate": "startdate",
    "sourcereference": "source",
    "energyratestrux": "energyratestructure",
    "energyweekdaysched": "energyweekdayschedule",
    "energyweekendsched": "energyweekendschedule",
    "demandratestrux": "demandratestructure",
    "demandweekdaysched": "demandweekdayschedule",
    "demandweekendsched": "demandweekendschedule",
    "demandrateunits": "demandrateunit",
    "flatdemandstrux": "flatdemandstructure",
    "flatdemandunits": "flatdemandunit",
    "coincidentratestrux": "coincidentratestructure",
    "coincidentsched": "coincidentschedule",
    "coincidentrateunits": "coincidentrateunit",
    "demandreactpwrcharge": "demandreactivepowercharge",
    "demandmin": "peakkwcapacitymin",
    "demandmax": "peakkwcapacitymax",
    "demandhist": "peakkwcapacityhistory",
    "energymin": "peakkwhusagemin",
    "energymax": "peakkwhusagemax",
    "energyhist": "peakkwhusagehistory",
    "servicemin": "voltageminimum",
    "servicemax": "voltagemaximum",
    "basiccomments": "basicinformationcomments",
    "energykeyvals": "energyattrs",
    "demandkeyvals": "demandattrs",
    "fixedkeyvals": "fixedattrs",
}
# These describe the database's record, and no term of the tariff.
_BOOKKEEPING = frozenset(
    (
        *("uri", "eiaid", "revisions", "supersedes", "supercedes", "source", "sourceparent"),
        *("latest_update", "is_default", "isdefault", "energytoulabels", "demandlabels"),
    )
)


def tidy(text: object, most: int) -> str:
    """One line of printable text, so that a tariff cannot write to a terminal or break a page."""
    words = " ".join(str(text)[: most * 4].split())
    if not words.isprintable():
        words = " ".join("".join(c if c.isprintable() else " " for c in words).split())
    return words if len(words) <= most else f"{words[: most - 1]}…"


def rounded(number: Decimal) -> Decimal:
    """To the places that a book keeps."""
    return number.quantize(_FINEST) if int(number.as_tuple().exponent) < -10 else number


def _no_yes_or_no(given: Any) -> Any:
    if isinstance(given, bool):
        raise ValueError("must be a number")
    return given


def _day(given: Any) -> date:
    """The API gives seconds since 1970; the dump gives milliseconds or ISO text, wrapped in "$date"."""
    per_day = 86_400_000 if isinstance(given, dict) else 86_400
    while isinstance(given, dict) and len(given) == 1:
        (given,) = given.values()
    text = str(given)
    try:
        if re.match(r"\d{4}-\d\d-\d\d", text):
            return min(date.fromisoformat(text[:10]), _LATEST)
        return min(_EPOCH + timedelta(days=float(text) // per_day), _LATEST)
    except (ValueError, OverflowError):
        raise ValueError("must be a date, in seconds since 1970") from None


def _tiers(period: Any) -> Any:
    """The dump wraps each period's tiers in an object of one key."""
    return next(iter(period.values())) if isinstance(period, dict) and len(period) == 1 else period or ()


def _filled(given: Any) -> Any:
    if not isinstance(given, dict):
        return given
    return {key: value for key, value in given.items() if value not in (None, "", [], {})}


def _limit(number: Decimal) -> Decimal | None:
    # SAM and others write "no limit" as 1e38.
    return None if number >= _LARGEST else rounded(number)


Text = Annotated[str, BeforeValidator(lambda given: tidy(given, 400))]
Figure = Annotated[Decimal, BeforeValidator(_no_yes_or_no)]
Amount = Annotated[Figure, Field(gt=-_LARGEST, lt=_LARGEST), AfterValidator(rounded)]
Limit = Annotated[Figure, Field(ge=0), AfterValidator(_limit)]
Share = Annotated[Amount, Field(ge=0, le=100)]
Day = Annotated[date, BeforeValidator(_day)]
Year = Field(min_length=12, max_length=12)
Grid = Annotated[tuple[Annotated[tuple[int, ...], Field(min_length=24, max_length=24)], ...], Year]


class Tier(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    rate: Amount | None = None
    adj: Amount | None = None
    sell: Amount | None = None
    max: Limit | None = None  # counted from zero, not from the tier before
    unit: Text = ""

    @property
    def is_blank(self) -> bool:
        return self.rate is None and self.adj is None

    @property
    def price(self) -> Decimal:
        return (self.rate or Decimal(0)) + (self.adj or 0)


Tiers = Annotated[
    tuple[Annotated[Tier, BeforeValidator(_filled)], ...], Field(max_length=40), BeforeValidator(_tiers)
]
Structure = Annotated[tuple[Tiers, ...], Field(max_length=576)]


class Tariff(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow")

    label: Text = ""
    name: Text = ""
    utility: Text = ""
    sector: Text = ""
    servicetype: Text = ""
    country: Text = "USA"
    approved: bool = True
    startdate: Day | None = None
    enddate: Day | None = None
    description: Text = ""

    fixedchargefirstmeter: Amount | None = None
    fixedchargeunits: Text = ""
    fixedchargeeaaddl: Amount | None = None
    mincharge: Amount | None = None
    minchargeunits: Text = ""
    # Before version 7
    fixedmonthlycharge: Amount | None = None
    minmonthlycharge: Amount | None = None
    annualmincharge: Amount | None = None
    usenetmetering: bool | None = None

    energyratestructure: Structure = ()
    energyweekdayschedule: Grid | None = None
    energyweekendschedule: Grid | None = None
    fueladjustmentsmonthly: Annotated[tuple[Amount | None, ...], Year] | None = None
    dgrules: Text = ""

    flatdemandstructure: Structure = ()
    flatdemandmonths: Annotated[tuple[int, ...], Year] | None = None
    flatdemandunit: Text = ""
    demandratestructure: Structure = ()
    demandweekdayschedule: Grid | None = None
    demandweekendschedule: Grid | None = None
    demandrateunit: Text = ""
    coincidentratestructure: Structure = ()
    coincidentschedule: Grid | None = None
    coincidentrateunit: Text = ""
    demandwindow: Amount | None = None
    demandreactivepowercharge: Amount | None = None
    lookbackpercent: Share | None = None
    lookbackrange: Annotated[int, Field(ge=0, le=36)] = 0
    lookbackmonths: Annotated[tuple[bool, ...], Year] | None = None
    demandratchetpercentage: Annotated[tuple[Share | None, ...], Year] | None = None

    # Who may have it
    peakkwcapacitymin: Limit | None = None
    peakkwcapacitymax: Limit | None = None
    peakkwcapacityhistory: Text = ""
    demandunits: Text = ""
    peakkwhusagemin: Limit | None = None
    peakkwhusagemax: Limit | None = None
    peakkwhusagehistory: Text = ""
    voltageminimum: Text = ""
    voltagemaximum: Text = ""
    voltagecategory: Text = ""
    phasewiring: Text = ""

    # Terms that are given only in words
    basicinformationcomments: Text = ""
    energycomments: Text = ""
    demandcomments: Text = ""
    fixedattrs: Any = None
    energyattrs: Any = None
    demandattrs: Any = None

    @property
    def unknown_fields(self) -> list[str]:
        return [tidy(key, 40) for key in self.model_extra or () if key not in _BOOKKEEPING]


def fields_of(record: Any) -> dict[str, Any]:
    """A record's filled fields, under the API's names."""
    if isinstance(record, BrokenLine) and record.is_too_deep:
        raise BadUrdb(f"Line {record.number} is nested more deeply than any tariff.")
    if isinstance(record, BrokenLine):
        raise BadUrdb(f"Line {record.number} is not valid JSON.")
    if not isinstance(record, dict):
        raise BadUrdb("It is not a tariff: a tariff is a JSON object.")
    fields = {_RENAMED.get(key.lower(), key.lower()): value for key, value in _filled(record).items()}
    label = _filled(record).get("label", fields.get("label", ""))
    return fields | {"label": label.get("$oid", "") if isinstance(label, dict) else label}


def parse_tariff(fields: dict[str, Any]) -> Tariff:
    try:
        return Tariff.model_validate(fields)
    except ValidationError as refusal:
        error = refusal.errors()[0]
        field, *steps = error["loc"] or ("tariff",)
        place = tidy(str(field) + "".join(f"[{s}]" if isinstance(s, int) else f".{s}" for s in steps), 80)
        limits = error.get("ctx", {})
        says = {
            "too_short": f"has too few entries: it needs {limits.get('min_length')}",
            "too_long": f"has too many entries: the most is {limits.get('max_length')}",
            "extra_forbidden": "is not a field of a tier",
        }.get(error["type"]) or problem_words(error)
        raise BadUrdb(f"Its “{place}” {tidy(says, 200)}.") from None
