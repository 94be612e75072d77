#!/usr/bin/python3
"""List Natural Earth's countries and cities for the built-in map.

    places.py MAGICS_FOLDER COUNTRIES_50M_TOPOJSON OUTPUT

A line has, between tabs: C for a country or T for a town, longitude, latitude, the first and the
last zoom at which it is shown, and its name. The more important come first.
"""
import math
import sys
from pathlib import Path

from osgeo import ogr  # type: ignore[import]

Place = tuple[float, str]

# By Natural Earth's rank of scale.
FIRST_ZOOMS = (3.2, 3.6, 4.4, 5, 5.6, 6, 6.4, 7, 7.6, 8, 8.5)
LAST_CITY_ZOOM = 11.5


def countries(path: str) -> list[Place]:
    source = ogr.Open(path)
    places = []
    for feature in source.GetLayerByName("countries"):
        shape = feature.GetGeometryRef()
        parts = list(shape) if shape.GetGeometryName() == "MULTIPOLYGON" else [shape]
        mainland = max(parts, key=lambda part: float(part.GetArea())).Clone()
        # A country that crosses the antimeridian is moved to one side of it.
        ring = mainland.GetGeometryRef(0)
        if mainland.GetEnvelope()[1] - mainland.GetEnvelope()[0] > 300:
            for i, point in enumerate(ring.GetPoints()):
                ring.SetPoint_2D(i, point[0] % 360, point[1])
        middle = mainland.Buffer(0).Centroid()
        if not mainland.Buffer(0).Contains(middle):
            middle = mainland.Buffer(0).PointOnSurface()
        lon, lat = (middle.GetX() + 180) % 360 - 180, middle.GetY()
        if lat < -60:
            continue
        # A name appears once its country is about as wide as the name is.
        side = math.sqrt(mainland.GetArea() / math.cos(math.radians(lat))) / 360 * 256
        first = min(7.5, max(1.5, math.log2(56 / side)))
        name = feature["name"].replace("United States of America", "United States").upper()
        places.append((first - 2, f"C\t{lon:.2f}\t{lat:.2f}\t{first:.1f}\t{first + 3.5:.1f}\t{name}"))
    return places


def cities(path: Path) -> list[Place]:
    source = ogr.Open(str(path))
    places = []
    for feature in source.GetLayer():
        point, first = feature.GetGeometryRef(), FIRST_ZOOMS[min(10, feature["scalerank"])]
        # The package's table has lost some letters that are not Western European.
        name = feature["name"] if feature["name"].isprintable() and "?" not in feature["name"] else None
        line = f"T\t{point.GetX():.3f}\t{point.GetY():.3f}\t{first}\t{LAST_CITY_ZOOM}"
        places.append((first - feature["pop_max"] / 1e9, f"{line}\t{name or feature['nameascii']}"))
    return places


def main() -> None:
    magics, topojson, output = sys.argv[1:]
    places = countries(topojson) + cities(Path(magics) / "10m/ne_10m_populated_places_simple.shp")
    Path(output).write_text("".join(f"{line}\n" for _, line in sorted(places)), encoding="utf-8")


if __name__ == "__main__":
    main()
