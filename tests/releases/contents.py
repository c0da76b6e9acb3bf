"""Fills a site with one of everything that people store, and reads it back. Runs in the site's own shell."""

import json
from datetime import date
from decimal import Decimal
from hashlib import sha256

import numpy as np
from django.core.files.base import ContentFile

from accounts.jobs.running import run
from accounts.models import Custodian, Job, ServiceAccount, StoredFile, User
from accounts.store import readings_for
from accounts.store.files import parts_of
from accounts.store.typed import store_bills
from accounts.store.uploads import upload
from accounts.usage.typed import TypedBill
from billing.explore.saved import price_saved, save_what_if
from billing.models.plans import PlanSearch
from billing.models.studies import Study
from billing.operations import compare_account
from billing.plans.searches import found_by, start_search
from billing.plans.wishes import Wishes
from billing.studies.starting import start_study
from tariffs.bookfile.write import write_book
from tariffs.models import Utility, Version
from tariffs.store import book_for
from tariffs.store.versions import new_draft, publish
from tests.accounts import factories
from tests.conftest import PASSWORD

STAYS = "account,meter,moved_in,email,rate,read_day\n10-01,M1,2020-01-01,pat@example.org,SAVER,1"


def fill():
    valley, core = factories.make_utility(), factories.shipped_utility("core")
    pat, analyst = User.objects.create_user("pat@example.org", PASSWORD), factories.make_staff(valley)
    flat = valley.schedules.get(code="FLAT")
    first = flat.versions.get()
    publish(new_draft(flat, date(2025, 7, 1), analyst, like=first, percent=Decimal(10)), analyst)
    new_draft(flat, date(2026, 1, 1), analyst, like=first, percent=Decimal(5))
    Custodian.objects.create(utility=valley, client_secret="open sesame")

    readings = factories.steady_readings(wh=np.resize(np.arange(300, 2700, 100), 8760))
    home = factories.make_account(pat, valley, rate_code="FLAT", facts={"municipality": "Alder"})
    upload(home, [ContentFile(factories.plain_csv(readings), "usage.csv")])
    factories.make_account(pat, core, readings, name="Town house", rate_code="A", read_day=17)
    cabin = factories.make_account(pat, valley, name="Cabin", rate_code="SAVER")
    store_bills(
        cabin, [TypedBill(date(2025, m, 5), date(2025, m + 1, 5), Decimal(90 * m)) for m in (1, 2, 3)]
    )
    factories.load_file(valley, STAYS)
    factories.load_file(valley, factories.long_csv({"M1": readings}))
    factories.link_account(factories.make_account(pat, valley, name="Linked"), "10-01")
    _run_jobs()

    home.refresh_from_db()
    save_what_if(home, "Car", {"changes": {"vehicle": {"miles_per_year": 9000, "miles_per_kwh": 5}}})
    start_search(home, Wishes())
    dates = {"before_date": date(2025, 1, 1), "after_date": date(2025, 7, 1), "start_date": date(2025, 1, 1)}
    start_study(valley, name="July", **dates)
    _run_jobs()


def _run_jobs():
    while job := Job.objects.filter(state=Job.State.QUEUED).order_by("created_at").first():
        run(job.id, raise_faults=True)


def show():
    shown = {
        "signs_in": User.objects.get(email="pat@example.org").check_password(PASSWORD),
        "secret": Custodian.objects.get(utility__slug="valley").client_secret,
        "files": sorted(sha256(b"".join(parts_of(file))).hexdigest() for file in StoredFile.objects.all()),
        "accounts": {account.name: _account(account) for account in ServiceAccount.objects.order_by("name")},
        "plans": [found_by(search).words for search in PlanSearch.objects.all()],
        "studies": [
            [s.name, s.state, list(s.meters.values_list("after_bills"))] for s in Study.objects.all()
        ],
        "versions": [
            [str(version.effective), version.status]
            for version in Version.objects.filter(schedule__code="FLAT").order_by("effective")
        ],
        "book": write_book(book_for(Utility.objects.get(slug="valley"))),
    }
    print(json.dumps(shown))


def _account(account):
    readings = readings_for(account, whole_history=True)
    columns = (readings.start_s, readings.end_s, readings.delivered_wh, readings.received_wh)
    priced = compare_account(account, prices_on="as-billed").rate(account.rate_code)
    return {
        "readings": sha256(json.dumps([column.tolist() for column in columns]).encode()).hexdigest(),
        "bills": " ".join(str(bill.total) for bill in priced.quote.bills),
        "what_ifs": {kept.name: str(price_saved(kept).rate("FLAT").total) for kept in account.what_ifs.all()},
    }
