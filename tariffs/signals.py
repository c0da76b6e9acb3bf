"""What `tariffs` tells the apps above it."""

from django.dispatch import Signal

# Sent with `utility`, once, after a transaction that changed what its members can see has committed.
book_changed = Signal()
