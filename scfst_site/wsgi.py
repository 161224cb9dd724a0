"""The WSGI application, with the solvers loaded."""

import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.wsgi import get_wsgi_application
from django.urls import reverse

from calculations.methods import warm_up
from calculations.processes import settle

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "scfst_site.settings")
try:
    application = get_wsgi_application()
except ImproperlyConfigured as error:
    sys.exit(str(error))
warm_up()  # forms answer as one types, so the first keystroke must not wait for the solvers
reverse("login")  # which imports the views, as the first request would otherwise
settle()
