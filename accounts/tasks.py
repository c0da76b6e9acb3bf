"""The jobs that workers do for this app."""

from accounts.jobs import handler
from accounts.store import uploads

handler(uploads.READ_UPLOAD, title="Reading your usage")(uploads.read_upload)
