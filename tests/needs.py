"""What a test does when something that it needs is not on this computer."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def missing(reason):
    """Skip, or fail in CI, where everything has been installed."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def chromium(whole=False):
    """Unless the `whole` browser is wanted, its lighter build without windows comes first."""
    names = ["chromium", "chromium-browser", "google-chrome", "chrome", "msedge"]
    names[:0] = [] if whole else ["chromium-headless-shell"]
    found = os.environ.get("SCFST_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    return found or missing("no Chromium on PATH; install it, or set SCFST_CHROMIUM to its path")


def outside_data(name):
    """Test results that others published and the project may not ship. Skips even in CI."""
    folder = os.environ.get("SCFST_OUTSIDE_DATA")
    if not (folder and Path(folder, name).exists()):
        pytest.skip(f"{name} is not shipped; set SCFST_OUTSIDE_DATA to the folder that holds it")
    return Path(folder, name).resolve()
