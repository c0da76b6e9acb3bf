"""The jobs that workers do for this app."""

from datetime import timedelta

from accounts.connect import grants, revoking, syncing
from accounts.jobs import Queue, handler
from accounts.keys import codes
from accounts.mail import delivery, outbox
from accounts.meters import linking, starting
from accounts.models import Job
from accounts.store import expiry, uploads

KEEP_LINKS = "green-button-round"
DAY = timedelta(days=1)

handler(uploads.READ_UPLOAD, title="Reading your usage")(uploads.read_upload)
handler(linking.EMAIL_CODE, title="Sending a code", keep=DAY)(linking.email_code)
handler(outbox.SEND_NOW, title="Sending an email", keep=DAY)(delivery.deliver)
handler(outbox.SEND_LATER, title="Sending an email", queue=Queue.BULK, keep=DAY)(delivery.deliver)
handler(starting.LOAD, title="Loading meter data", queue=Queue.BULK)(starting.load_stored_file)
handler(grants.SYNC_NOW, title="Fetching your usage")(syncing.sync)
handler(grants.SYNC_LATER, title="Fetching your usage", queue=Queue.BULK)(syncing.sync)
handler(revoking.REVOKE, title="Ending Green Button links", queue=Queue.BULK, keep=DAY)(revoking.revoke_due)


@handler(
    KEEP_LINKS,
    title="Checking Green Button links",
    queue=Queue.BULK,
    every=timedelta(minutes=10),
    keep=DAY,
)
def keep_links(job: Job) -> None:
    syncing.sync_due(job)
    revoking.revoke_due(job)


@handler("clear-leftovers", title="Clearing used files and codes", queue=Queue.BULK, every=DAY)
def clear_leftovers(job: Job) -> None:
    outbox.clear_expired(job.created_at)
    codes.clear_expired(job.created_at)
    expiry.clear_leftovers(job.created_at)
