"""What the lists of places share: polygons as src/base/geo/areas.h describes them, and lines of names.

A list has a line for each place with, between tabs: longitude, latitude, its names and codes, those of
what it lies in, further names, and a remark. Further names count only where no place has them as its own.
Names are separated by bars, and the first is the one that is shown.
"""
import math
import struct
import unicodedata
from pathlib import Path
from typing import Any, Iterable, NamedTuple

AREA_UNITS = 2**30
MAX_LATITUDE = 85.0511287798
FILLED, OUTLINE, FIRST_PARENT = 0, 1, 2

Point = tuple[float, float]


class Area(NamedTuple):
    middle: Point
    name: str
    rings: list[list[Point]]
    role: int = FILLED


def rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text().splitlines() if line and line[0] not in "#\ufeff"]


def plain(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.lower().translate(str.maketrans("ıłøđð", "ilodd")))
    return "".join(letter for letter in letters if letter.isalnum())


def parts_of(shape: Any) -> list[Any]:
    return [part.Clone() for part in shape] if shape.GetGeometryName() == "MULTIPOLYGON" else [shape.Clone()]


def middle_of(parts: list[Any]) -> Point | None:
    """A point well within the largest part."""
    largest = max(parts, key=lambda part: float(part.GetArea())).Clone()
    ring = largest.GetGeometryRef(0)
    west, east = largest.GetEnvelope()[:2]
    for i in range(ring.GetPointCount() if east - west > 300 else 0):
        ring.SetPoint_2D(i, ring.GetX(i) % 360, ring.GetY(i))
    point = largest.Centroid()
    if largest.IsValid() and not largest.Contains(point):
        point = largest.PointOnSurface()
    return None if point.IsEmpty() else (round((point.GetX() + 180) % 360 - 180, 3), round(point.GetY(), 3))


def area_of(parts: list[Any], name: str) -> Area | None:
    rings = [[point[:2] for point in ring.GetPoints()] for part in parts for ring in part]
    middle = middle_of(parts)
    return Area(middle, name, rings) if middle else None


def world(point: Point) -> tuple[int, int]:
    y = 0.5 - math.atanh(math.sin(math.radians(max(-MAX_LATITUDE, min(MAX_LATITUDE, point[1]))))) / math.tau
    return round((point[0] + 180) / 360 * AREA_UNITS), round(y * AREA_UNITS)


def ring_words(ring: list[Point]) -> list[int]:
    """Empty for one that goes round a pole. Another that crosses the antimeridian goes on beyond it."""
    points = [world(ring[0])]
    for x, y in map(world, ring[1:]):
        points.append((x + round((points[-1][0] - x) / AREA_UNITS) * AREA_UNITS, y))
    if len(points) < 4 or points[0] != points.pop():
        return []
    return [len(points)] + [number for point in points for number in point]


def can_be_drawn(area: Area) -> bool:
    return any(map(ring_words, area.rings))


def area_bytes(areas: Iterable[Area]) -> bytes:
    words: list[int] = []
    for area in filter(can_be_drawn, areas):
        rings = [ring for ring in map(ring_words, area.rings) if ring]
        words += [*world(area.middle), area.role, len(rings)] + [word for ring in rings for word in ring]
    return struct.pack(f"<{len(words)}i", *words)


def line(place: Point, *lists: Iterable[str]) -> str:
    joined = "\t".join("|".join(dict.fromkeys(filter(None, words))) for words in lists)
    return f"{place[0]:.3f}\t{place[1]:.3f}\t{joined}\n"
