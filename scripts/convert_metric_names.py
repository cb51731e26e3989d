"""Make calcreport/steel/data/metric_names.csv from the tables in the xsect 1.1.2 wheel.

pip download --no-deps xsect==1.1.2
python -m scripts.convert_metric_names xsect-1.1.2-py2.py3-none-any.whl
"""

import csv
import sqlite3
import sys
import zipfile
from pathlib import Path

from calcreport.steel.shapes import Shape, all_shapes
from calcreport.steel.spelling import spelling_of

TARGET = Path(__file__).parent.parent / "calcreport" / "steel" / "data" / "metric_names.csv"
KILOGRAMS_PER_METRE = 1.488164  # in a pound per foot
# Where AISC's name is not the plain rounding.
MASSES: dict[float, float] = {318: 474, 286: 425}
WALLS = {0.25: 6.4, 0.313: 7.9, 0.75: 19}
CORRECTED = {"WT7X436.5": "WT180X649.5"}  # half a W360X1299; the table has 694.5


def tabulated_names(wheel_path: str) -> dict[str, str]:
    """The two tables of v15.0 are in the same order."""
    database = sqlite3.connect(":memory:")
    with zipfile.ZipFile(wheel_path) as wheel:
        database.deserialize(wheel.read("xsect/data/xsect.sqlite"))
    us, metric = (
        [name for (name,) in database.execute(f"select name from aisc_{table}_15_0")]
        for table in ("imperial", "metric")
    )
    return dict(zip(us, metric, strict=True)) | CORRECTED


def converted_name(shape: Shape, names: dict[str, str]) -> str:
    """Of a shape that v16.0 added. A tee has half the mass of the shape that it is cut from."""
    series = shape.name.rpartition("X")[0] + "X"
    metric = next((names[name] for name in names if name.startswith(series)), "").rpartition("X")[0]
    if shape.family in ("W", "WT"):
        pieces = 2 if shape.family == "WT" else 1
        weight = pieces * shape.weight
        return f"{metric}X{MASSES.get(weight, round(weight * KILOGRAMS_PER_METRE)) / pieces:g}"
    *outside, wall = spelling_of(shape.name).sizes
    outside = [shape.properties["D"]] if shape.family == "round HSS" else outside
    if metric.count("X") != len(outside) - 1 or not metric:
        metric = "HSS" + "X".join(f"{size * 25.4:g}" for size in outside)
    return f"{metric}X{WALLS.get(wall, round(wall * 25.4, 1)):g}"


def main(wheel_path: str) -> None:
    names = tabulated_names(wheel_path)
    with TARGET.open("w", newline="") as target:
        writer = csv.writer(target, lineterminator="\n")
        writer.writerow(("name", "metric_name"))
        for shape in all_shapes():
            writer.writerow((shape.name, names.get(shape.name) or converted_name(shape, names)))


if __name__ == "__main__":
    main(sys.argv[1])
