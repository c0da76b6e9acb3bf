"""The application that gunicorn serves."""

import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()

# Commands import these only where they use them. A server must load them before its threads start: Plotly
# fails on a pandas that another thread is still importing. The first visitor is spared the wait, too.
HEAVY = ("pandas", "pvlib", "scipy.optimize", "plotly.graph_objects")
for module in (settings.ROOT_URLCONF, *HEAVY):
    import_module(module)
# All this stays for good, so the collection after a large calculation need not look through it.
gc.freeze()
