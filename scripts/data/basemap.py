#!/usr/bin/python3
"""Pack Natural Earth's land, lakes, rivers and borders into the file that the program draws.

    basemap.py MAGICS_FOLDER WORLD_50M_TOPOJSON OUTPUT

The file is little-endian: the number of paths (u32), the paths sorted by layer, then their points.
A path is: layer, first zoom, last zoom, cells along the world's side (u8 each); its cell's column
and row, and its bounding box (u16 each); its first point and their number (u32 each). A point is
x and y in Web Mercator within the cell (u16 each). Cutting shapes into cells keeps a tile at a deep
zoom from tracing a whole continent.
"""
import math
import struct
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from osgeo import ogr  # type: ignore[import]

LAND, LAKE, RIVER, INNER_BORDER, BORDER, DISPUTED_BORDER = range(6)
UNSETTLED = ("Disputed", "Line of control", "Indefinite", "Indeterminant")
MAX_LATITUDE = 85.0511287798
Ring = list[tuple[float, float]]


@dataclass(frozen=True)
class Level:
    first_zoom: int
    last_zoom: int
    cells: int
    resolution: str
    tolerance: float  # in world widths


LEVELS = (Level(0, 2, 1, "50m", 0.35 / 2**10), Level(3, 5, 8, "50m", 0.3 / 2**13),
          Level(6, 255, 32, "10m", 0.4 / 2**16))


def parts(geometry: ogr.Geometry) -> Iterator[ogr.Geometry]:
    if geometry.GetGeometryName().startswith(("MULTI", "GEOMETRYCOLLECTION")):
        for part in geometry:
            yield from parts(part)
    elif not geometry.IsEmpty():
        yield geometry


def lines_of(part: ogr.Geometry) -> list[ogr.Geometry]:
    return list(part) if part.GetGeometryName() == "POLYGON" else [part]


def project(part: ogr.Geometry) -> None:
    for line in lines_of(part):
        for i, (lon, lat, *_) in enumerate(line.GetPoints()):
            sine = math.sin(math.radians(max(-MAX_LATITUDE, min(MAX_LATITUDE, lat))))
            line.SetPoint_2D(i, lon / 360 + 0.5, 0.5 - math.atanh(sine) / (2 * math.pi))


def cut(part: ogr.Geometry, cells: int) -> Iterator[tuple[int, int, Ring]]:
    left, right, top, bottom = (min(cells - 1, max(0, int(v * cells))) for v in part.GetEnvelope())
    for column in range(left, right + 1):
        for row in range(top, bottom + 1):
            x0, y0, x1, y1 = (v / cells for v in (column, row, column + 1, row + 1))
            cell = ogr.CreateGeometryFromWkt(
                f"POLYGON(({x0} {y0},{x1} {y0},{x1} {y1},{x0} {y1},{x0} {y0}))")
            inside = part.Intersection(cell)
            for piece in parts(inside):
                if piece.GetDimension() == part.GetDimension():
                    for line in lines_of(piece):
                        yield column, row, [(p[0] * cells - column, p[1] * cells - row)
                                            for p in line.GetPoints()]


def first_zoom(layer: int, feature: ogr.Feature) -> int:
    if layer == RIVER:
        return 3 + int(feature.GetField("scalerank") or 0) // 2
    return 5 if layer == INNER_BORDER else 0


def shapes(path: Path, layer: int, level: Level) -> Iterator[tuple[int, ogr.Geometry]]:
    source = ogr.Open(str(path))
    for feature in source.GetLayerByName("lakes") if layer == LAKE else source.GetLayer(0):
        if layer >= BORDER and feature.GetField("featurecla").startswith(UNSETTLED) == (layer == BORDER):
            continue
        zoom = max(level.first_zoom, first_zoom(layer, feature))
        geometry = feature.GetGeometryRef()
        if geometry and layer > LAKE:
            geometry = ogr.ForceToLineString(geometry)  # joins the pieces that touch
        for part in parts(geometry) if geometry and zoom <= level.last_zoom else ():
            project(part)
            left, right, top, bottom = part.GetEnvelope()
            is_area = layer <= LAKE
            if is_area and max(right - left, bottom - top) < 3 * level.tolerance:
                continue
            simple = part.SimplifyPreserveTopology(level.tolerance * (3 if layer == INNER_BORDER else 1))
            yield zoom, simple.Buffer(0) if is_area else simple


def source_of(layer: int, level: Level, magics: Path, lakes: Path) -> Path:
    if layer == LAKE:
        return lakes
    resolution = "10m" if layer == INNER_BORDER else level.resolution
    name = {LAND: "land", RIVER: "rivers_lake_centerlines", BORDER: "admin_0_boundary_lines_land",
            INNER_BORDER: "admin_1_states_provinces_lines"}[min(layer, BORDER)]
    return magics / resolution / f"ne_{resolution}_{name}.shp"


def main() -> None:
    magics, lakes, output = map(Path, sys.argv[1:])
    paths: list[bytes] = []
    points = bytearray()
    for layer in range(6):
        for level in LEVELS:
            for zoom, shape in shapes(source_of(layer, level, magics, lakes), layer, level):
                for column, row, ring in (cut(shape, level.cells) if not shape.IsEmpty() else ()):
                    xs, ys = ([max(0, min(65535, round(p[k] * 65535))) for p in ring] for k in (0, 1))
                    paths.append(struct.pack("<4B6H2I", layer, zoom, level.last_zoom, level.cells,
                                             column, row, min(xs), min(ys), max(xs), max(ys),
                                             len(points) // 4, len(ring)))
                    points += b"".join(struct.pack("<2H", x, y) for x, y in zip(xs, ys))
    output.write_bytes(struct.pack("<I", len(paths)) + b"".join(paths) + points)


if __name__ == "__main__":
    main()
