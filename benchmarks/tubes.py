"""Tubes through the library, as arrays and one by one, and through the method."""

import random
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.baseline import baseline_seconds
from benchmarks.measurement import Measurement, best_seconds
from calculations.engine.cfst import Tube, shear_capacities, shear_capacity
from calculations.methods.cfst import METHOD

Rows = list[dict[str, float]]
COUNT = 2000
CHUNK = 20
ROUNDS = 80


def varied_rows() -> Rows:
    """Practical members, all different, from tension to a high axial load and over all modes."""
    rng, rows = random.Random(2016), []
    for _ in range(COUNT):
        b = rng.uniform(150, 1000)
        h, t = b * rng.choice((1, 1, 0.75, 1.5)), b / rng.uniform(20, 60)
        tube = Tube(b, h, t, fy=rng.uniform(235, 460), fck=rng.uniform(20, 50))
        share = rng.uniform(-0.3, 0.6)
        axial = share * (tube.plastic_load if share > 0 else tube.steel_area * tube.fy)
        rows.append(
            {
                **{"b_mm": b, "h_mm": h, "t_mm": t, "fy_MPa": tube.fy, "fc_MPa": tube.fck},
                **{"shear_span_mm": h * rng.uniform(0.25, 2), "N_kN": axial / 1e3},
            }
        )
    return rows


def _through_library(rows: Rows) -> None:
    for row in rows:
        tube = Tube(row["b_mm"], row["h_mm"], row["t_mm"], row["fy_MPa"], row["fc_MPa"])
        shear_capacity(tube, row["shear_span_mm"], row["N_kN"] * 1e3)


def _through_method(rows: Rows) -> None:
    for row in rows:
        METHOD.evaluate([METHOD.inputs.parse(row)])


def _seconds_each(work: Callable[[Rows], None], rows: Rows) -> float:
    """Timed like the baseline, so that other work disturbs both alike.

    A chunk is about as short as one sweep, and its goes are spread over as many seconds.
    """
    chunks = [partial(work, rows[start : start + CHUNK]) for start in range(0, len(rows), CHUNK)]
    rounds = [[best_seconds(chunk, repeats=1) for chunk in chunks] for _ in range(ROUNDS)]
    return sum(map(min, zip(*rounds, strict=True))) / len(rows)


def _seconds_in_arrays(rows: Rows, copies: int, threads: tuple[int, ...]) -> list[float]:
    """For each tube of one call that takes `copies` of all the rows, by the number of threads.

    Those take turns, so that a change in the computer's speed meets them alike.
    """
    names = ("b_mm", "h_mm", "t_mm", "fy_MPa", "fc_MPa", "shear_span_mm", "N_kN")
    b, h, t, fy, fck, span, axial = (np.tile([row[name] for row in rows], copies) for name in names)
    call = partial(shear_capacities, b, h, t, fy, fck, span, axial * 1e3)
    rounds = [
        [best_seconds(partial(call, threads=count), repeats=1) for count in threads]
        for _ in range(max(4 * ROUNDS // copies, 40))
    ]
    return [min(times) / len(axial) for times in zip(*rounds, strict=True)]


def measure() -> list[Measurement]:
    rows, baseline = varied_rows(), baseline_seconds()
    (arrays,) = _seconds_in_arrays(rows, copies=1, threads=(1,))
    one, two = _seconds_in_arrays(rows, copies=20, threads=(1, 2))
    library = _seconds_each(_through_library, rows)
    method = _seconds_each(_through_method, rows)

    def beside_baseline(seconds: float) -> str:
        return (
            f"{seconds * 1e6:.3g} µs, {baseline / seconds:.0f} times faster than "
            f"the baseline's {baseline * 1e3:.2f} ms"
        )

    return [
        Measurement(
            "a tube in an array, on one core",
            beside_baseline(arrays),
            "at least 350 times faster",
            baseline / arrays >= 350,
        ),
        Measurement(
            "a tube in an array, with two threads",
            f"{two * 1e6:.3g} µs, {one / two:.2f} times as fast as one thread",
            "at least 1.8 times",
            one / two >= 1.8,
        ),
        Measurement(
            "a tube, through the library, in a loop",
            beside_baseline(library),
            "at least 50 times faster, and 50 µs or less",
            baseline / library >= 50 and library <= 50e-6,
        ),
        Measurement(
            "a tube validated and evaluated, with code values and warnings",
            beside_baseline(method),
            "at least 10 times faster",
            baseline / method >= 10,
        ),
    ]
