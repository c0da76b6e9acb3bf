"""One of everything, all the owner's or their utility's, and marked so that a leak shows."""

import re
from datetime import date

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.contrib import admin
from django.contrib.contenttypes.models import ContentType
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.mail import EmailMessage

from accounts.mail import post
from accounts.models import Custodian, Grant, UsageSource, User
from accounts.store import uploads
from accounts.store.tokens import make_token
from billing.dashboard.requests import file_request
from billing.explore.saved import save_what_if
from billing.models.comparisons import SavingAlert
from billing.models.studies import Study
from billing.plans.searches import start_search
from billing.plans.wishes import Wishes
from tariffs.bookfile.read import shipped_book
from tariffs.models import UtilityFile, Value
from tariffs.store import book_for, create_utility
from tariffs.store.versions import new_draft
from tests.access.table import NEIGHBOUR, OWNER, RIVAL, STAFF, VISITOR
from tests.accounts.factories import (
    link_account,
    load_file,
    make_account,
    make_staff,
    make_utility,
    plain_csv,
)
from tests.conftest import PASSWORD
from tests.tariffs.valley import book_with, latest, schedule

MARK = "ZZYZX"
EVENT = {"kind": "critical-peak", "start": "2025-07-14T17:00-06:00", "end": "2025-07-14T18:00-06:00"}


class World:
    def __init__(self, run_jobs):
        book = book_with()
        extras = {"climate": shipped_book("core").climate, "events": [EVENT]}
        self.utility = utility = create_utility(book.model_validate(dict(book) | extras))
        UtilityFile.objects.create(utility=utility, kind="logo", name="logo.png", content=b"logo")
        owner = User.objects.create_user(f"{MARK}@example.org", PASSWORD)
        self.users = {
            VISITOR: None,
            OWNER: owner,
            NEIGHBOUR: User.objects.create_user("neighbour@example.org", PASSWORD),
            STAFF: make_staff(utility),
            RIVAL: make_staff(make_utility("rival")),
        }
        make_account(self.users[NEIGHBOUR], utility)
        self.load = load_file(utility, f"account,moved_in\n{MARK}-1,2020-01-01", f"{MARK}.csv")
        self.account = account = link_account(make_account(owner, utility, name=MARK), f"{MARK}-1")
        self.source, _ = uploads.upload(account, [SimpleUploadedFile(f"{MARK}.csv", plain_csv())])
        run_jobs()
        account.refresh_from_db()
        self.search = start_search(account, Wishes())
        run_jobs()
        self.custodian = Custodian.objects.create(utility=utility, client_id=MARK, client_secret=MARK)
        feed = UsageSource.objects.create(account=account, kind="green-button", name=MARK)
        Grant.objects.create(source=feed, custodian=self.custodian)
        self.what_if = save_what_if(account, MARK, {})
        self.request = file_request(account, rate="TOU", holder=MARK)
        post(EmailMessage(MARK, MARK, to=[owner.email]), "saving", account=account)
        self.alert = SavingAlert.objects.create(account=account)
        self.token, _ = make_token(owner, MARK)
        self.draft = new_draft(schedule("R"), date(2030, 1, 1), MARK, like=latest("R"))
        terms, day = book_for(utility).model_dump_json(), date(2025, 1, 1)
        dates = dict.fromkeys(("before_date", "after_date", "start_date"), day)
        self.study = Study.objects.create(
            utility=utility, name=MARK, before_terms=terms, after_terms=terms, **dates
        )
        other = User.objects.create_user(f"{MARK}-2@example.org")
        EmailAddress.objects.create(user=other, email=other.email)
        Authenticator.objects.create(user=other, type="totp", data={})

    def row_of(self, model_admin):
        """The newest row of an admin that is the owner's utility's."""
        path, rows = getattr(model_admin, "utility_path", None), model_admin.model._default_manager
        return (rows.filter(**{path: self.utility.pk}) if path else rows).order_by("pk").last()

    def address(self, name, pattern):
        arguments = {
            "uuid": self.account.uuid,
            "slug": "solar" if "what" in name else "valley",
            "code": {"program": "net-metering", "rider": "PCA"}.get(name.partition(":")[2], "R"),
            "job_id": self.source.job_id,
            "job": self.source.job_id,
            "source": self.source.uuid,
            "source_uuid": self.source.uuid,
            "file_id": self.source.files.get().pk,
            "extension": "csv",
            "table": "bills",
            "key": self.custodian.notification_key if "notify" in name else self.what_if.uuid,
            "scenario": self.what_if.uuid,
            "search": self.search.uuid,
            "request_uuid": self.request.uuid,
            "asked": self.request.uuid,
            "token": self.alert.token,
            "value_id": Value.objects.filter(utility=self.utility).first().pk,
            "content_type_id": ContentType.objects.get_for_model(self.account).pk,
            "object_id": self.account.pk,
            "id": self.users[OWNER].pk,
            "app_label": "tariffs",
            "uidb36": "1",
            "path": "resource",
            "rest": "1/1/",
        }
        for words, row in (
            ("token_revoke", self.token),
            ("meter_load", self.load),
            ("billing_study", self.study),
        ):
            arguments |= {"uuid": row.uuid} if words in name else {}
        for model, model_admin in admin.site._registry.items():
            if name.startswith(f"admin:{model._meta.app_label}_{model._meta.model_name}_"):
                arguments["object_id"] = self.row_of(model_admin).pk
        filled = re.sub(
            r"\(\?P<(\w+)>[^)]*\)|<(?:\w+:)?(\w+)>", lambda m: str(arguments[m[1] or m[2]]), pattern
        )
        filled += "?rate=R" * (name == "billing:bills")
        return "/" + filled.replace("^", "").replace("$", "").replace(".+", "nothing")
