"""What every page shares: the site's name and brand, and the look of forms."""

from typing import Any

from django import forms
from django.conf import settings
from django.forms.renderers import TemplatesSetting
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from config.checks import MIN_BRAND_CONTRAST, contrast_with_white
from tariffs.models import Utility, UtilityFile
from tariffs.models.utility import site_name


def brand_color(utility: Utility | None) -> str:
    color = settings.RATELENS_BRAND_COLOR or (utility.brand_color if utility else "")
    return readable(color) if color else ""


def readable(color: str) -> str:
    """The same hue, darkened until white text can be read on it."""
    while contrast_with_white(color) < MIN_BRAND_CONTRAST:
        color = "#" + bytes(channel * 97 // 100 for channel in bytes.fromhex(color[1:])).hex()
    return color


def site(request: HttpRequest) -> dict[str, Any]:
    utility = Utility.objects.sole()
    return {
        "site_name": site_name(utility),
        "site_utility": utility,
        "site_color": brand_color(utility),
        "site_has_logo": bool(utility and utility.files.filter(kind=UtilityFile.Kind.LOGO).exists()),
        "site_is_demo": settings.RATELENS_DEMO,
        "site_prints_mail": settings.EMAIL_BACKEND.endswith("console.EmailBackend"),
    }


@require_safe
@cache_control(max_age=300)
def brand_stylesheet(request: HttpRequest) -> HttpResponse:
    color = brand_color(Utility.objects.sole())
    return HttpResponse(f":root {{ --brand: {color}; }}" if color else "", content_type="text/css")


@require_safe
@cache_control(max_age=300)
def brand_logo(request: HttpRequest) -> HttpResponse:
    if not (utility := Utility.objects.sole()) or not (logo := utility.logo):
        raise Http404
    return HttpResponse(bytes(logo.content), content_type="image/png")


class BoundField(forms.BoundField):
    @property
    def first_input_id(self) -> str:
        """Where the error summary's link goes: a group of inputs has no id of its own to focus."""
        return self.id_for_label or f"{self.auto_id}_0"


class FormRenderer(TemplatesSetting):
    """`{{ form }}` gives an error summary, then each field with its hint and error above the input."""

    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = BoundField
