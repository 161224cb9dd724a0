"""A program written against the release keeps working. The lists come from describe.py."""

import json

import pytest
from django.urls import is_valid_path

from tests.release import describe, names

RELEASED = json.loads((names.HERE / "interface.json").read_text("utf-8"))
ADDRESSES = RELEASED.pop("addresses")


@pytest.fixture(scope="module")
def present():
    return describe.interface()


def groups(*endings):
    return [group for group in RELEASED if group.endswith(endings)]


def test_every_public_name_takes_the_arguments_that_it_took():
    assert names.faults("public") == {}


def test_the_inner_helpers_that_are_gone_are_the_listed_ones():
    advice = "Give each an alias, or run `python -m tests.release.names --write`."
    assert set(names.faults("inner")) == names.listed_as_gone(), advice


@pytest.mark.parametrize(
    ("new", "accepted"),
    [
        ("(a, b=..., *, c=...)", True),
        ("(a, b=..., d=..., *, c=..., e=...)", True),
        ("(a=..., b=..., c=...)", True),
        ("(a, d=..., b=..., *, c=...)", False),
        ("(x, b=..., *, c=...)", False),
        ("(a, b, *, c=...)", False),
        ("(a, b=...)", False),
        ("(a, *, b=..., c=...)", False),
        ("(a, b=..., *, c=..., e)", False),
    ],
)
def test_which_changes_of_a_signature_count_as_breaks(new, accepted):
    assert names.accepts_every_call(new, "(a, b=..., *, c=...)") is accepted


def test_every_column_choice_flag_and_api_field_is_still_there(present):
    lost = {
        group: [item for item in items if item not in present[group]]
        for group, items in RELEASED.items()
        if not group.endswith("required")
    }
    assert {group: items for group, items in lost.items() if items} == {}


def test_nothing_more_is_required(present):
    def newly_required(group):
        taken = RELEASED.get(group.replace("required", "takes"), ())
        added = set(present[group]) - set(RELEASED[group])
        # What an optional new object of the API requires of its own fields binds no old program.
        return {name for name in added if "." not in name or name.rpartition(".")[0] in taken}

    assert {group: added for group in groups("required") if (added := newly_required(group))} == {}


@pytest.mark.parametrize("group", groups("outputs"))
def test_new_outputs_come_after_the_released_ones(present, group):
    assert present[group][: len(RELEASED[group])] == RELEASED[group]


@pytest.mark.parametrize("group", groups("export columns"))
def test_exported_columns_keep_their_order(present, group):
    assert [name for name in present[group] if name in RELEASED[group]] == RELEASED[group]


def test_every_address_has_a_route():
    assert [address for address in ADDRESSES if not is_valid_path(address)] == []


def test_constants_that_have_moved_are_still_where_they_were():
    """The values are the release's."""
    from calculations.methods.cfst.constants import CONCRETE_MODULUS, STEEL_MODULUS

    from calculations.engine.cfst.codes import AISC_PHI
    from calculations.methods.cfst import catalogue, inputs
    from calculations.methods.sfrc.catalogue import STEEL_DENSITY
    from calculations.methods.sfrc.inputs import LAWS

    assert (AISC_PHI, LAWS["bilinear"]) == (0.9, "Bilinear")
    assert pytest.approx((7850, 7850e-6)) == (STEEL_DENSITY, catalogue.STEEL_DENSITY)
    assert (inputs.WALL.symbol, inputs.SHEAR_SPAN.symbol) == ("t", "L")
    assert (CONCRETE_MODULUS.limits[0], STEEL_MODULUS.limits[0]) == (5000, 150_000)
    assert catalogue.STEEL_GRADES[:2] == ("Q235", "Q345")
    assert not hasattr(inputs, "NO_SUCH_INPUT")
