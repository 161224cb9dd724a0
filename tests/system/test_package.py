"""The installed package, in a fresh environment outside the checkout. It needs a package index."""

import ast
import csv
import gettext
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import venv
from importlib.metadata import distributions
from pathlib import Path
from types import SimpleNamespace

import pytest
from numba.core.caching import UserProvidedCacheLocator
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from calculations.engine.compiled import _cache_folder
from calculations.language import CHINESE_CATALOGUE
from calculations.methods import warm_up
from tests.needs import ROOT, missing
from tests.pdfs import whole_text
from tests.system.server import environment, wait_for
from tests.system.shell import Client, run

PACKAGES = ("calculations", "scfst_site")
ASSETS = ("templates", "static")
COMPILED_AFRESH = "sfrc"
DOCKERFILE = (ROOT / "Dockerfile").read_text(encoding="utf-8")
LITTER = shutil.ignore_patterns("__pycache__", ".*")


def copy(names, target):
    """Building leaves files behind, so it is never done in the checkout itself."""
    target.mkdir()
    for name in names:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, target / name, ignore=LITTER)
        else:
            shutil.copy(ROOT / name, target)
    return target


def as_wheel(folder):
    """Built from a source archive of just what the Dockerfile copies, which is thus enough."""
    names = " ".join(re.findall(r"^COPY (.+) \S+$", DOCKERFILE, re.MULTILINE)).split()
    source = copy(names, folder / "source")
    run([sys.executable, "-m", "build", "--outdir", folder / "dist", source], os.environ)
    (wheel,) = (folder / "dist").glob("*.whl")
    return wheel


def as_git_url(folder):
    """A repository of the files as they are now, less those that git is told to ignore."""
    git = shutil.which("git") or missing("git is not installed")
    names = [*PACKAGES, *ASSETS, "tests", *(path.name for path in ROOT.iterdir() if path.is_file())]
    source = copy(set(names) - {".git", ".env"}, folder / "source")
    plain = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Release"]):
        run([git, *step], plain, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """An empty environment. The second installation finds the first one's requirements in it."""
    folder = tmp_path_factory.mktemp("installed")
    probe = ["download", "--no-deps", "--retries", "1", "--timeout", "15", "hatchling"]
    if subprocess.run([sys.executable, "-m", "pip", *probe], cwd=folder, check=False).returncode:
        missing("pip cannot reach a package index, which a fresh environment needs")
    venv.create(folder / "environment", symlinks=os.name != "nt")
    yield folder
    shutil.rmtree(folder)


def lend_compiled_code(site, cache):
    """Give an installation the checkout's machine code, but for one solver, which it compiles."""
    warm_up()
    subfolder = UserProvidedCacheLocator.get_suitable_cache_subpath
    for source in ROOT.glob("calculations/engine/*/__init__.py"):
        ours = Path(_cache_folder(source.parent))
        if (ours / subfolder(source)).exists() and source.parent.name != COMPILED_AFRESH:
            theirs = cache / ours.name / subfolder(site / source.relative_to(ROOT))
            shutil.copytree(ours / subfolder(source), theirs, dirs_exist_ok=True)


@pytest.fixture(scope="module", params=[as_wheel, as_git_url], ids=["wheel", "git"])
def installed(request, home, tmp_path_factory):
    folder, place = tmp_path_factory.mktemp("user"), home / "environment"
    variables = environment(
        folder / "data", DATABASE_URL="", REDIS_URL="", NUMBA_CACHE_DIR=str(home / "compiled")
    )
    del variables["PYTHONPATH"]
    scripts = place / ("Scripts" if os.name == "nt" else "bin")
    python, site = shutil.which("python", path=scripts), next(place.rglob("site-packages"))
    pip = [sys.executable, "-m", "pip", "--python", python]
    assert not any((site / name).exists() for name in PACKAGES)
    run([*pip, "install", "--no-compile", request.param(folder)], variables, cwd=folder)
    (folder / "source").rename(folder / "moved away")
    lend_compiled_code(site, home / "compiled")
    yield SimpleNamespace(
        folder=folder,
        environment=variables,
        python=python,
        scfst=shutil.which("scfst", path=scripts),
        site=site,
    )
    run([*pip, "uninstall", "--yes", "scfst"], variables, cwd=folder)
    for name in PACKAGES:
        shutil.rmtree(site / name, ignore_errors=True)  # what Python has cached in them


def in_chinese(text):
    with CHINESE_CATALOGUE.open("rb") as file:
        translated = gettext.GNUTranslations(file).gettext(text)
    if translated == text:
        missing(f"the Chinese catalogue has no entry for {text!r}")
    return translated


def test_every_file_of_the_packages_is_installed_and_no_other(installed):
    def files(root, folders):
        found = (path for name in folders for path in (root / name).rglob("*") if path.is_file())
        kept = (path for path in found if path.suffix not in (".pyc", ".po", ".pot"))
        return {path.relative_to(root) for path in kept}

    source = installed.folder / "moved away"
    assets = {"scfst_site" / path for path in files(source, ASSETS)}
    assert files(installed.site, PACKAGES) == files(source, PACKAGES) | assets
    assert not (installed.site / "tests").exists()


def test_it_requires_what_requirements_txt_lists(installed):
    def pins(lines):
        found = (Requirement(line) for line in lines if not line.startswith("#"))
        return {(canonicalize_name(r.name), r.specifier, r.marker, *r.extras) for r in found}

    (package,) = distributions(name="scfst", path=[str(installed.site)])
    listed = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    assert pins(package.requires) == pins(listed)


def test_the_images_step_that_compiles_the_solvers_fills_the_cache(installed):
    """numba names each file of machine code that it saves, or finds there already."""
    (step,) = re.findall(r"^RUN python (.+)$", DOCKERFILE, re.MULTILINE)
    telling = {**installed.environment, "NUMBA_DEBUG_CACHE": "1"}
    said = run([installed.python, *shlex.split(step)], telling, cwd=installed.folder).stdout
    files = map(ast.literal_eval, re.findall(r"data (?:saved to|loaded from) (.+)", said))
    cache = Path(installed.environment["NUMBA_CACHE_DIR"])
    solvers = {Path(file).relative_to(cache).parts[0].split("-")[0] for file in files}
    assert solvers >= {"cfst", "sfrc"}
    assert list(cache.glob(f"{COMPILED_AFRESH}-*/*/*.nbc"))


@pytest.fixture(scope="module")
def calculated(installed):
    """The first of the expected tubes, under a Chinese name."""
    heads, row, *_ = (ROOT / "tests/expected/cfst.in.csv").read_text("utf-8").splitlines()
    (installed.folder / "in.csv").write_text(f"{heads}\n柱{row}\n", encoding="utf-8")
    arguments = ["cfst", "in.csv", "--format", "json", "--pdf", "out.pdf", "--language", "zh"]
    done = run([installed.scfst, "calc", *arguments], installed.environment, cwd=installed.folder)
    text = whole_text(installed.folder / "out.pdf")
    return SimpleNamespace(rows=json.loads(done.stdout), text="".join(text.split()))


def test_calc_gives_the_expected_capacity_and_a_pdf_with_a_chinese_font(calculated):
    with (ROOT / "tests/expected/cfst.out.csv").open(encoding="utf-8") as file:
        expected = next(csv.DictReader(file))
    assert calculated.rows[0]["V_kN"] == pytest.approx(float(expected["V_kN"]), rel=0.01)
    assert "柱cfst-1" in calculated.text


def test_the_pdf_is_in_chinese(calculated):
    assert in_chinese("Prepared by") in calculated.text


@pytest.fixture(scope="module")
def served(installed):
    log = installed.folder / "server.log"
    with log.open("wb") as output:
        server = subprocess.Popen(
            [installed.scfst, "serve", "--port", "0", "--workers", "1"],
            env=installed.environment,
            cwd=installed.folder,
            stdout=output,
            stderr=output,
        )

    def link():
        text = log.read_text(encoding="utf-8", errors="replace")
        assert server.poll() is None, text
        return re.search(r"http://127.0.0.1:(\d+)/join/\S+/\s", text)

    try:
        found = wait_for(link, 600, "the first account's link")
        yield SimpleNamespace(port=int(found[1]), link=found[0].strip())
    finally:
        server.terminate()
        try:
            server.wait(60)
        finally:
            server.kill()


def test_serve_shows_a_result_with_its_static_files_and_the_published_tests(served):
    visitor = Client(served.port)
    visitor.join(served.link)
    member = visitor.example_member()
    page = wait_for(lambda: visitor.result_of(member), 300)
    assets = set(re.findall(r'"(/static/[^"]+)"', page.text))
    assert {"/static/css/site.css", "/static/plotly/plotly.min.js"} <= assets
    assert all(visitor.get(asset).content for asset in assets)
    assert visitor.get(f"{member}a4.pdf").content.startswith(b"%PDF")
    for method in ("cfst", "sfrc"):
        assert "<table" in visitor.get(f"/validation/{method}/").text


def test_pages_are_in_chinese(served):
    visitor = Client(served.port)
    visitor.headers["Accept-Language"] = "zh-CN"
    assert in_chinese("Forgotten your password?") in visitor.get("/login/").text
