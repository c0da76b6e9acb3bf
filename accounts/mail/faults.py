"""Why the mail server did not take a message, and whether waiting can help."""

import smtplib
import ssl
from typing import NamedTuple

_ADDRESS_REFUSED = "The mail server refused the address (code {code})."
_MESSAGE_REFUSED = "The mail server refused the message (code {code})."


class Fault(NamedTuple):
    sentence: str  # never the server's own words, which may quote the message
    is_final: bool = False


def fault_in(error: OSError | ValueError) -> Fault:
    """Only a refusal of this address or message is final. The rest pass, or end when a setting is mended."""
    match error:
        case smtplib.SMTPRecipientsRefused():
            return _answer(min(code for code, _ in error.recipients.values()), _ADDRESS_REFUSED)
        case smtplib.SMTPDataError():
            return _answer(error.smtp_code, _MESSAGE_REFUSED)
        case smtplib.SMTPAuthenticationError():
            return Fault("The mail server refused the site’s name or password. Check RATELENS_EMAIL_URL.")
        case smtplib.SMTPSenderRefused() if error.smtp_code >= 500:
            return Fault(
                f"The mail server refused the sender (code {error.smtp_code}). Check RATELENS_EMAIL_FROM."
            )
        case smtplib.SMTPResponseException():
            return Fault(f"The mail server is not taking mail (code {error.smtp_code}).")
        case smtplib.SMTPNotSupportedError() | ssl.SSLError():
            return Fault("No secure connection to the mail server could be made. Check RATELENS_EMAIL_URL.")
        case OSError():
            return Fault("The mail server could not be reached.")
    return Fault("The address or the sender is not one that mail can carry.", is_final=True)


def _answer(code: int, refusal: str) -> Fault:
    if code < 500:
        return Fault(f"The mail server asked the site to try later (code {code}).")
    return Fault(refusal.format(code=code), is_final=True)
