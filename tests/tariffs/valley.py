"""The made-up book that these tests share, and variations on it."""

from pathlib import Path

from tariffs.bookfile.read import read_book
from tariffs.models import Schedule

TEXT = Path(__file__).with_suffix(".yaml").read_text()


def text_with(*swaps):
    """Takes pairs of old and new text. Each old text must be there."""
    text = TEXT
    for old, new in zip(swaps[::2], swaps[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def book_with(*swaps):
    return read_book(text_with(*swaps).encode(), "valley.yaml")


def schedule(code, slug="valley"):
    return Schedule.objects.get(utility__slug=slug, code=code)


def latest(code, slug="valley"):
    return schedule(code, slug).versions.last()


def prices(version):
    """Of a version's terms, as printed."""
    return {charge.label: str(charge.price) for charge in version.charges}


URDB = {
    "label": "flat1",
    "name": "Flat",
    "utility": "Mesa Electric",
    "sector": "Residential",
    "startdate": 1704096000,
    "fixedchargefirstmeter": 9,
    "fixedchargeunits": "$/month",
    "energyratestructure": [[{"rate": 0.125, "unit": "kWh"}]],
    "energyweekdayschedule": [[0] * 24] * 12,
    "energyweekendschedule": [[0] * 24] * 12,
}
