"""The one place that puts a project's pages, live answers and downloads into its units."""

import re
from collections.abc import Callable
from uuid import UUID

from django.http import HttpRequest, HttpResponse

from calculations.access import units_of
from calculations.language import use_labels
from calculations.models import Project, Report, Run, Section, Specimen
from calculations.units import use_units

Handler = Callable[[HttpRequest], HttpResponse]

_KINDS = {
    "projects": Project,
    "sections": Section,
    "members": Specimen,
    "studies": Run,
    "reports": Report,
}
_WITHIN = re.compile(
    rf"/(?P<kind>{'|'.join(_KINDS)})/"
    r"(?P<pk>[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})/(?P<page>[^/]*)"
)
_FILES = ("results", "export")  # whose columns are in SI, and whose messages name them


def project_wording(get_response: Handler) -> Handler:
    """Middleware. Inputs go by their labels alone, except where a file's columns are meant."""

    def handle(request: HttpRequest) -> HttpResponse:
        within = _WITHIN.match(request.path_info)
        if not within or within["page"] in _FILES or not request.user.is_authenticated:
            return get_response(request)
        units = units_of(request.user, _KINDS[within["kind"]], UUID(within["pk"]))
        with use_units(units), use_labels(within["page"] != "import"):
            return get_response(request)

    return handle
