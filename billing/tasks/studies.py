"""The jobs of an impact study."""

from accounts.jobs import Queue, handler
from billing.studies import running

handler(running.STEER, title="Running an impact study", queue=Queue.BULK)(running.steer)
handler(running.PRICE, title="Pricing a study’s meters", queue=Queue.BULK)(running.price_chunk)
