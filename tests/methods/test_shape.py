"""Every method has the shape that docs/architecture.md describes."""

import pytest

from calculations.methods import KEYS, get_method
from tests.needs import ROOT

JOBS = "calculation catalogue cautions charts codes drawing examples inputs refusals sheet specs"
JOBS += " validation working"
TUBE = {"b_mm": 600, "t_mm": 20, "fc_MPa": 40, "fc_kind": "cube"}
MEMBERS = {"cfst": {**TUBE, "shear_span_mm": 900}, "column": {**TUBE, "length_mm": 4000}}


@pytest.mark.parametrize("key", KEYS)
def test_the_same_files_do_the_same_jobs(key):
    files = {path.stem for path in (ROOT / "calculations" / "methods" / key).glob("*.py")}
    assert files >= set(JOBS.split())


@pytest.mark.parametrize("key", MEMBERS)
@pytest.mark.parametrize(
    ("steel", "fy"),
    [
        ({"steel_grade": "q355 b"}, 345),
        ({"steel_grade": "S355J2H", "fy_MPa": 355}, 345),
        ({"steel_grade": "ASTM A500 Gr. C", "fy_MPa": 345}, 344.74),
        ({"steel_grade": "Q355", "fy_MPa": 300}, 300),
        ({"fy_MPa": 355}, 355),
    ],
)
def test_both_tubes_take_the_lower_of_a_strength_and_its_grades_in_the_wall(key, steel, fy):
    """GB/T 1591 and EN 10025 give 345 MPa past 16 mm; A500 C has 50 ksi."""
    row = get_method(key).inputs.parse(MEMBERS[key] | steel)
    assert (row.tube if key == "cfst" else row.column).fy == pytest.approx(fy, abs=0.01)
