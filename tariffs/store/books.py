"""A utility's published terms and weather, as the rest of the site takes them."""

from collections.abc import Iterable
from uuid import UUID

from tariffs.models import Utility, UtilityFile, Version
from tariffs.store.read import read_rows
from tariffs.terms.book import Book
from tariffs.weather.packing import unpack_weather
from tariffs.weather.synthesis import typical_year
from tariffs.weather.year import Weather

_latest: dict[str, tuple[UUID, Book]] = {}


class UnknownUtility(LookupError):
    """No utility has that slug. The message lists those that exist."""


class NoWeather(LookupError):
    """Staff have entered neither a climate nor a weather file."""


def find_utility(utility: Utility | str) -> Utility:
    """The utility as it is stored now."""
    slug = utility if isinstance(utility, str) else utility.slug
    if slug.isprintable() and (found := Utility.objects.filter(slug=slug).first()):
        return found
    slugs = ", ".join(Utility.objects.on_site().order_by("slug").values_list("slug", flat=True))
    choose = f"Choose one of {slugs}." if slugs else "None is loaded yet: run `ratelens setup`."
    raise UnknownUtility(f"There is no utility “{slug}”. {choose}")


def book_for(utility: Utility | str, *, drafts: Iterable[Version | int] = ()) -> Book:
    """The published terms, with any `drafts` laid in. It is the same object until the book changes."""
    draft_ids = {draft if isinstance(draft, int) else draft.pk for draft in drafts}
    current = find_utility(utility)
    if not draft_ids and (cached := _latest.get(current.slug)) and cached[0] == current.stamp:
        return cached[1]
    stamp, book = _read_one_revision(current, draft_ids)
    if not draft_ids:
        _latest[current.slug] = stamp, book
    return book


def _read_one_revision(utility: Utility, draft_ids: set[int]) -> tuple[UUID, Book]:
    """Reads again if staff committed a change between two of the queries."""
    while True:
        try:
            book = read_rows(utility, draft_ids)
        except (KeyError, ValueError):
            if (after := find_utility(utility)).stamp == utility.stamp:
                raise
        else:
            if (after := find_utility(utility)).stamp == utility.stamp:
                return utility.stamp, book
        utility = after


def weather_for(utility: Utility | str) -> Weather:
    """The uploaded weather file, or else a typical year made from the climate."""
    book = book_for(utility)
    if upload := UtilityFile.objects.filter(utility__slug=book.slug, kind=UtilityFile.Kind.WEATHER).first():
        return unpack_weather(upload.content)
    if book.climate is None:
        raise NoWeather(f"{book.name} has not entered its climate or a weather file yet.")
    return typical_year(book.climate)
