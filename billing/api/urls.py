"""The API's addresses, under /api/v1/."""

from django.urls import path, re_path

from billing.api import (
    books,
    calculations,
    comparisons,
    jobs,
    plans,
    reference,
    requests,
    service_accounts,
    usage,
)

app_name = "api"

_UTILITY, _ACCOUNT = "utilities/<slug:slug>/", "accounts/<uuid:uuid>/"
_VIEWS = (
    ("", reference.Index, "index"),
    ("schema/", reference.Schema, "schema"),
    ("utilities/", books.Utilities, "utilities"),
    (_UTILITY, books.OneUtility, "utility"),
    (f"{_UTILITY}rates/", books.Rates, "rates"),
    (f"{_UTILITY}rates/<str:code>/", books.OneRate, "rate"),
    (f"{_UTILITY}programs/", books.Programs, "programs"),
    (f"{_UTILITY}programs/<str:code>/", books.OneProgram, "program"),
    ("compare/", calculations.Compare, "compare"),
    ("usage/", calculations.ReadUsage, "read_usage"),
    ("estimates/", calculations.Estimates, "estimates"),
    ("everything.zip", service_accounts.Everything, "export_all"),
    ("accounts/", service_accounts.Accounts, "accounts"),
    (_ACCOUNT, service_accounts.OneAccount, "account"),
    (f"{_ACCOUNT}utility/", service_accounts.ChangeUtility, "change_utility"),
    (f"{_ACCOUNT}usage/", usage.Usage, "usage"),
    (f"{_ACCOUNT}readings.<slug:extension>", usage.Readings, "readings"),
    (f"{_ACCOUNT}uploads/", usage.Uploads, "uploads"),
    (f"{_ACCOUNT}bills/", usage.Bills, "bills"),
    (f"{_ACCOUNT}sources/", usage.Sources, "sources"),
    (f"{_ACCOUNT}sources/<uuid:source>/", usage.OneSource, "source"),
    (f"{_ACCOUNT}sources/<uuid:source>/answers/", usage.SourceAnswers, "answers"),
    (f"{_ACCOUNT}comparison/", comparisons.AccountComparison, "comparison"),
    (f"{_ACCOUNT}what-if/", comparisons.AccountWhatIf, "what_if"),
    (f"{_ACCOUNT}scenarios/", comparisons.Scenarios, "scenarios"),
    (f"{_ACCOUNT}scenarios/<uuid:scenario>/", comparisons.OneScenario, "scenario"),
    (f"{_ACCOUNT}scenarios/<uuid:scenario>/result/", comparisons.ScenarioResult, "scenario_result"),
    (f"{_ACCOUNT}plans/", plans.PlanSearches, "plans"),
    (f"{_ACCOUNT}plans/<uuid:search>/", plans.OnePlanSearch, "plan"),
    (f"{_ACCOUNT}requests/", requests.Requests, "requests"),
    (f"{_ACCOUNT}requests/<uuid:asked>/withdraw/", requests.WithdrawRequest, "withdraw"),
    ("jobs/", jobs.Jobs, "jobs"),
    ("jobs/<uuid:job>/", jobs.OneJob, "job"),
    ("jobs/<uuid:job>/cancel/", jobs.CancelJob, "cancel"),
    ("jobs/<uuid:job>/retry/", jobs.RetryJob, "retry"),
)

urlpatterns = [
    *(path(route, view.as_view(), name=name) for route, view, name in _VIEWS),
    path("docs/", reference.reference, name="docs"),
    re_path(r"^.+/$", reference.Nowhere.as_view(), name="nowhere"),
]
