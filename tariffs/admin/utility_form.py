"""A utility's settings, with its logo, weather file and staff."""

import io
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.contrib.auth import get_user_model
from django.core.files.uploadedfile import UploadedFile

from config.checks import MIN_BRAND_CONTRAST, contrast_with_white
from config.turns import take_turn
from tariffs.admin.forms import RefusableForm
from tariffs.models import Utility, UtilityFile
from tariffs.weather.files import MAX_BYTES, WeatherFileError, read_weather
from tariffs.weather.packing import pack_weather

_LOGO_BYTES = 5_000_000
_LOGO_PIXELS = 25_000_000
_LOGO_SIZE = (640, 160)
_US_ZONES = {
    "America/New_York": "Eastern",
    "America/Chicago": "Central",
    "America/Denver": "Mountain",
    "America/Phoenix": "Arizona",
    "America/Los_Angeles": "Pacific",
    "America/Anchorage": "Alaska",
    "Pacific/Honolulu": "Hawaii",
}


@cache
def zones() -> list[Any]:
    others = sorted(available_timezones() - set(_US_ZONES) - {"localtime", "Factory"})
    return [("United States", list(_US_ZONES.items())), ("Elsewhere", [(zone, zone) for zone in others])]


def _as_png(upload: "UploadedFile[bytes]") -> bytes:
    """Drawn afresh, so that nothing but its pixels is ever served."""
    from PIL import Image

    if (upload.size or 0) > _LOGO_BYTES:
        raise forms.ValidationError(f"Choose a picture under {_LOGO_BYTES // 1_000_000} MB.")
    try:
        image = Image.open(upload, formats=["PNG", "JPEG", "GIF", "WEBP"])
        if image.width * image.height > _LOGO_PIXELS:
            raise forms.ValidationError("The picture has too many pixels. Choose a smaller one.")
        logo = image.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise forms.ValidationError("This is not a PNG, JPEG, GIF or WebP picture.") from None
    logo.thumbnail(_LOGO_SIZE)
    logo.save(png := io.BytesIO(), "PNG")
    return png.getvalue()


class UtilityForm(RefusableForm):
    timezone = forms.ChoiceField(
        label="Time zone",
        choices=zones,
        initial="America/Denver",
        help_text="Time-of-use windows go by this clock. It is fixed once a price is published.",
    )
    logo = forms.FileField(required=False, help_text="A PNG or JPEG picture, for a white background.")
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)
    weather = forms.FileField(
        label="Weather file",
        required=False,
        help_text="A typical year for your territory (TMY3, EPW or NSRDB), free from nsrdb.nrel.gov or "
        "energyplus.net/weather. It is used in place of the monthly climate.",
    )
    remove_weather = forms.BooleanField(label="Remove the weather file", required=False)
    analysts = forms.CharField(
        label="Staff",
        required=False,
        widget=forms.Textarea(attrs={"rows": 3}),
        help_text="One email address on each line. They run this utility's rates and see its members.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if slug := self.fields.get("slug"):
            slug.error_messages["invalid"] = "Use small letters, digits and hyphens, with no space."
        if self.instance.pk:
            self.initial["analysts"] = "\n".join(map(str, self.instance.staff.order_by("email")))
            for kind, name in self.instance.files.values_list("kind", "name"):
                self.fields[kind].help_text += f" Now: {name}."

    def clean_brand_color(self) -> str:
        color: str = self.cleaned_data["brand_color"]
        if color:
            Utility._meta.get_field("brand_color").run_validators(color)
            if contrast_with_white(color) < MIN_BRAND_CONTRAST:
                raise forms.ValidationError("White text would be hard to read on it. Choose a darker shade.")
        return color

    def clean_logo(self) -> tuple[str, bytes] | None:
        return (upload.name, _as_png(upload)) if (upload := self.cleaned_data["logo"]) else None

    def clean_weather(self) -> tuple[str, bytes] | None:
        if not (upload := self.cleaned_data["weather"]):
            return None
        take_turn(long=True)
        try:
            weather = read_weather(upload.read(MAX_BYTES + 1))
        except WeatherFileError as error:
            raise forms.ValidationError(str(error)) from None
        return f"{upload.name} ({weather.site.station})", pack_weather(weather)

    def clean_analysts(self) -> list[Any]:
        addresses = self.cleaned_data["analysts"].replace(",", " ").lower().split()
        users = list(get_user_model().objects.filter(email__in=addresses))
        if unknown := sorted(set(addresses) - set(map(str, users))):
            raise forms.ValidationError(
                f"No one has signed up as {', '.join(unknown)}. Ask them to sign up first."
            )
        return users

    def save_files(self) -> None:
        for kind in UtilityFile.Kind.values:
            if upload := self.cleaned_data.get(kind):
                cells = {"name": upload[0][:255], "content": upload[1]}
                self.instance.files.update_or_create(kind=kind, defaults=cells)
            elif self.cleaned_data.get(f"remove_{kind}"):
                self.instance.files.filter(kind=kind).delete()
