"""The site's addresses."""

from allauth.account.decorators import secure_admin_login
from allauth.account.views import signup
from django.conf import settings
from django.contrib import admin
from django.http import HttpResponseNotFound
from django.urls import include, path

from accounts.pages.repeats import once
from config.pages import brand_stylesheet

admin.autodiscover()
# The admin's own form would skip allauth's rate limits and second factor.
admin.site.login = secure_admin_login(admin.site.login)  # type: ignore[method-assign]
admin.site.site_header = admin.site.site_title = f"{settings.RATELENS_SITE_NAME} staff"

handler400 = "config.errors.bad_request"
handler500 = "config.errors.server_error"

urlpatterns = [
    # Django's "view on site" would tell any staff the address of any utility's row.
    path("admin/r/<path:rest>", lambda request, rest: HttpResponseNotFound(), name="no_view_on_site"),
    path("admin/", admin.site.urls),
    path("auth/signup/", once(signup), name="account_signup"),
    path("auth/", include("allauth.urls")),
    path("brand.css", brand_stylesheet, name="brand"),
    path("jobs/", include("accounts.jobs.urls")),
    path("", include("accounts.urls")),
    path("", include("billing.dashboard.urls")),
    path("", include("billing.explore.urls")),
    path("", include("billing.plans.urls")),
    path("", include("billing.public.urls")),
    path("api/v1/", include("billing.api.urls")),
]
