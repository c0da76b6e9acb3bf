"""An email, for those who ask, when another rate would have saved them a worthwhile sum."""

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.mail import post
from accounts.models import OutgoingMail, ServiceAccount
from accounts.store import is_sample
from billing.compare import Advice
from billing.dashboard import mail
from billing.dashboard.saved import current_comparison
from billing.models.comparisons import MemberRequest, SavingAlert

LEAST_DOLLARS = (25, 50, 100, 250)


def turn_on(account: ServiceAccount, least_dollars: int, site_url: str) -> None:
    wish = {"is_on": True, "least_dollars": least_dollars, "site_url": site_url}
    SavingAlert.objects.update_or_create(account=account, defaults=wish)


def turn_off(account: ServiceAccount) -> None:
    """The row stays, so that turning it on again repeats nothing."""
    SavingAlert.objects.filter(account=account).update(is_on=False)
    account.mail.filter(purpose=OutgoingMail.Purpose.SAVING).delete()


def send_if_due(alert: SavingAlert) -> bool:
    """Writes only of a sure saving, on a whole year of real usage, and once for each move."""
    account = alert.account
    if is_sample(account):
        return False
    current = current_comparison(account)
    report, result = current.report, current.saved.result
    if not (result and report and report.best and report.current):
        return False
    if report.advice != Advice.SWITCH or not report.is_year:
        return False
    move = [report.book.slug, report.current.priced.code, report.best.priced.code]
    requests = account.requests.filter(utility=account.utility_id)
    has_asked = requests.filter(kind=MemberRequest.Kind.RATE, code=move[-1]).exists()
    if move in alert.told or has_asked or float(result["verdict"]["saving"]) < alert.least_dollars:
        return False
    site_url = settings.RATELENS_URL or alert.site_url
    stop_link = site_url + reverse("billing:stop_alert", args=[alert.token])
    context = {
        "account": account,
        "report": report,
        "why": current.saved.insights["why"],
        "link": site_url + reverse("billing:comparison", args=[account.uuid]),
        "stop_link": stop_link,
    }
    headers = {"List-Unsubscribe": f"<{stop_link}>", "List-Unsubscribe-Post": "List-Unsubscribe=One-Click"}
    message = mail.write(
        "saving", f"A cheaper rate for {account.name}", account.owner.email, context, headers
    )
    with transaction.atomic():
        if is_ours := _claim(alert, move):
            post(message, OutgoingMail.Purpose.SAVING, account=account)
    return is_ours


def _claim(alert: SavingAlert, move: list[str]) -> bool:
    """False if another worker has told of it meanwhile, or the member has turned the emails off."""
    unchanged = SavingAlert.objects.filter(pk=alert.pk, is_on=True, sent_at=alert.sent_at)
    return bool(unchanged.update(told=[*alert.told, move], sent_at=timezone.now()))
