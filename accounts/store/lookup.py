"""Finds a member's own account, and what it is on."""

from contextlib import suppress
from uuid import UUID

from django.contrib.auth.models import AnonymousUser
from django.shortcuts import get_object_or_404

from accounts.models import ServiceAccount, User
from accounts.models.service_account import Billed
from tariffs.terms.book import Book, NotInBook
from tariffs.terms.schedules import CustomerClass, Rate


def account_for(user: User | AnonymousUser, uuid: UUID | str) -> ServiceAccount:
    """The account if it is this user's. Anyone else, staff included, gets a 404."""
    return get_object_or_404(ServiceAccount.objects.select_related("utility"), uuid=uuid, owner=user.pk)


def standard_rate(book: Book, customer_class: CustomerClass) -> Rate | None:
    return next((rate for rate in book.rates if rate.standard and rate.serves(customer_class)), None)


def named_rate(account: Billed, book: Book) -> Rate | None:
    """None if the account names no rate, or one that the book does not have."""
    with suppress(NotInBook):
        return book.rate(account.rate_code)
    return None


def current_rate(account: Billed, book: Book) -> Rate | None:
    """The rate that the account names, or else the standard one of its class."""
    return named_rate(account, book) or standard_rate(book, account.customer_class)
