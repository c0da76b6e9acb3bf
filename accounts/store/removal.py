"""Deletes a service account, or a member with all that is theirs."""

from django.db import transaction

from accounts.models import Job, ServiceAccount, Submission, User
from accounts.store.changes import lock


@transaction.atomic
def delete_account(account: ServiceAccount) -> None:
    """Its Green Button grant is revoked. The utility's own records are not the member's, and stay."""
    lock(account)
    # A job's messages name the member's files.
    Job.objects.filter(owner=account.owner_id, back_url__contains=str(account.uuid)).delete()
    Submission.objects.filter(owner=account.owner_id, next_url__contains=str(account.uuid)).delete()
    account.delete()


@transaction.atomic
def delete_member(member: User) -> None:
    for account in member.service_accounts.all():
        delete_account(account)
    member.delete()
