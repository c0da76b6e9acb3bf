"""Between a utility's rows and its frozen terms."""

from tariffs.store.books import NoWeather, UnknownUtility, book_for, find_utility, weather_for
from tariffs.store.importing import create_utility
from tariffs.store.seeding import load_books

__all__ = [
    "NoWeather",
    "UnknownUtility",
    "book_for",
    "create_utility",
    "find_utility",
    "load_books",
    "weather_for",
]
