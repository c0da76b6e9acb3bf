"""Who the member is, and what their meters recorded."""

from accounts.models.code_key import OldCodeKey
from accounts.models.green_button import Custodian, Grant, Revocation
from accounts.models.job import Job
from accounts.models.mail import OutgoingMail
from accounts.models.meter import LinkCode, Meter, MeterLoad, MeterMonth, Occupancy, StayMeter
from accounts.models.service_account import ServiceAccount
from accounts.models.source import FilePart, StoredFile, UsageMonth, UsageSource
from accounts.models.submission import Submission
from accounts.models.token import ApiToken
from accounts.models.user import User

__all__ = [
    "ApiToken",
    "Custodian",
    "FilePart",
    "Grant",
    "Job",
    "LinkCode",
    "Meter",
    "MeterLoad",
    "MeterMonth",
    "Occupancy",
    "OldCodeKey",
    "OutgoingMail",
    "Revocation",
    "ServiceAccount",
    "StayMeter",
    "StoredFile",
    "Submission",
    "UsageMonth",
    "UsageSource",
    "User",
]
