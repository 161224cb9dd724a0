"""What is stored."""

from calculations.models.change import Change
from calculations.models.notices import UpgradeSeen
from calculations.models.project import Project, Section, Specimen
from calculations.models.rendered import RenderedSheet
from calculations.models.report import CheckRequest, Report, ReportEntry, ReportFile, Review
from calculations.models.run import Result, Run, Verdict, Worker
from calculations.models.upload import Replacement, SavedMapping, Upload, UploadPiece

__all__ = [
    "Change",
    "CheckRequest",
    "Project",
    "RenderedSheet",
    "Replacement",
    "Report",
    "ReportEntry",
    "ReportFile",
    "Result",
    "Review",
    "Run",
    "SavedMapping",
    "Section",
    "Specimen",
    "UpgradeSeen",
    "Upload",
    "UploadPiece",
    "Verdict",
    "Worker",
]
