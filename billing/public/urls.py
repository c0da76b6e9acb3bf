"""The pages that need no sign-in: addresses."""

from django.urls import URLPattern, URLResolver, path

from billing.public import about, books, landing, visitor_file, what_ifs
from config.pages import brand_logo

app_name = "public"

urlpatterns: list[URLPattern | URLResolver] = [
    path("", landing.landing, name="home"),
    path("your-file/", visitor_file.visitor_file, name="file"),
    path("what-if/", what_ifs.what_if, name="what_ifs"),
    path("what-if/<slug:slug>/", what_ifs.what_if, name="what_if"),
    path("rates/", books.utilities, name="utilities"),
    path("rates/<slug:slug>/", books.utility, name="utility"),
    path("rates/<slug:slug>/rate/<str:code>/", books.rate, name="rate"),
    path("rates/<slug:slug>/program/<str:code>/", books.program, name="program"),
    path("rates/<slug:slug>/rider/<str:code>/", books.rider, name="rider"),
    path("how-it-works/", about.method, name="method"),
    path("brand.png", brand_logo, name="logo"),
    path("robots.txt", about.robots, name="robots"),
    path("sitemap.txt", about.sitemap, name="sitemap"),
]
