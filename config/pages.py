"""What every page shares: the site's name and brand, and the look of forms."""

from typing import Any

from django import forms
from django.conf import settings
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe


def site(request: HttpRequest) -> dict[str, Any]:
    return {
        "site_name": settings.RATELENS_SITE_NAME,
        "site_has_brand": bool(settings.RATELENS_BRAND_COLOR),
        "site_is_demo": settings.RATELENS_DEMO,
        "site_prints_mail": settings.EMAIL_BACKEND.endswith("console.EmailBackend"),
    }


@require_safe
@cache_control(max_age=300)
def brand_stylesheet(request: HttpRequest) -> HttpResponse:
    color = settings.RATELENS_BRAND_COLOR
    return HttpResponse(f":root {{ --brand: {color}; }}" if color else "", content_type="text/css")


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
