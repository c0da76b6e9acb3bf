"""The jobs that workers do for this app."""

from datetime import timedelta

from accounts.connect import grants, revoking, syncing
from accounts.jobs import Queue, handler
from accounts.meters import linking, loads
from accounts.models import Job
from accounts.store import expiry, uploads

KEEP_LINKS = "green-button-round"

handler(uploads.READ_UPLOAD, title="Reading your usage")(uploads.read_upload)
handler(linking.EMAIL_CODE, title="Sending a code")(linking.email_code)
handler(loads.LOAD, title="Loading meter data", queue=Queue.BULK)(loads.load_stored_file)
handler(grants.SYNC_NOW, title="Fetching your usage")(syncing.sync)
handler(grants.SYNC_LATER, title="Fetching your usage", queue=Queue.BULK)(syncing.sync)
handler(revoking.REVOKE, title="Ending Green Button links", queue=Queue.BULK)(revoking.revoke_due)


@handler(KEEP_LINKS, title="Checking Green Button links", queue=Queue.BULK, every=timedelta(minutes=10))
def keep_links(job: Job) -> None:
    syncing.sync_due(job)
    revoking.revoke_due(job)


@handler("clear-leftovers", title="Clearing used files and codes", queue=Queue.BULK, every=timedelta(days=1))
def clear_leftovers(job: Job) -> None:
    expiry.clear_leftovers(job, (linking.EMAIL_CODE, revoking.REVOKE, KEEP_LINKS))
