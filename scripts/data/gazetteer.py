#!/usr/bin/python3
"""List the places that a table may name.

    gazetteer.py GEONAMES_FOLDER COUNTRIES_50M_TOPOJSON US_COUNTIES_TOPOJSON OUTPUT

A line has, between tabs: the level (0 country, 1 U.S. state, 2 U.S. county, 3 city), longitude, latitude,
its names and codes, and those of what it lies in. Names are separated by bars.
"""
import sys
from pathlib import Path

from osgeo import ogr  # type: ignore[import]

# As the large publishers of statistics write them.
OTHER_NAMES = {
    "US": "USA|U.S.|United States of America", "GB": "UK|Great Britain", "RU": "Russian Federation",
    "KR": "Korea, Rep.|Republic of Korea|Korea, South", "KP": "Korea, Dem. People's Rep.|Korea, North",
    "CD": "Congo, Dem. Rep.|DR Congo|Congo (Kinshasa)", "CG": "Congo, Rep.|Congo (Brazzaville)",
    "CI": "Côte d'Ivoire", "TR": "Türkiye", "EG": "Egypt, Arab Rep.", "IR": "Iran, Islamic Rep.",
    "VN": "Viet Nam", "SY": "Syrian Arab Republic", "LA": "Lao PDR", "SK": "Slovak Republic",
    "KG": "Kyrgyz Republic", "CZ": "Czechia", "MK": "North Macedonia", "SZ": "Eswatini", "MM": "Burma",
    "VE": "Venezuela, RB", "YE": "Yemen, Rep.", "CV": "Cabo Verde", "TL": "Timor-Leste",
    "PS": "Palestine|West Bank and Gaza", "BN": "Brunei Darussalam",
    "GM": "Gambia, The", "BS": "Bahamas, The",
}


def rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text().splitlines() if line and line[0] not in "#\ufeff"]


def middles(path: str, layer: str) -> dict[str, tuple[float, float, str]]:
    """A point well within the largest part of each area, and its name, by its code."""
    source = ogr.Open(path)
    found: dict[str, tuple[float, float, str]] = {}
    for feature in source.GetLayerByName(layer):
        shape = feature.GetGeometryRef()
        if not shape or shape.IsEmpty():
            continue
        parts = list(shape) if shape.GetGeometryName() == "MULTIPOLYGON" else [shape]
        largest = max(parts, key=lambda part: float(part.GetArea())).Clone()
        ring = largest.GetGeometryRef(0)
        west, east = largest.GetEnvelope()[:2]
        for i in range(ring.GetPointCount() if east - west > 300 else 0):
            ring.SetPoint_2D(i, ring.GetX(i) % 360, ring.GetY(i))
        point = largest.Centroid()
        if largest.IsValid() and not largest.Contains(point):
            point = largest.PointOnSurface()
        if not point.IsEmpty():
            found.setdefault(feature["id"], ((point.GetX() + 180) % 360 - 180, point.GetY(), feature["name"]))
    return found


def line(level: int, lon: float, lat: float, names: list[str], within: list[str]) -> str:
    lists = ["|".join(dict.fromkeys(filter(None, words))) for words in (names, within)]
    return f"{level}\t{lon:.3f}\t{lat:.3f}\t{lists[0]}\t{lists[1]}\n"


def main(geonames: Path, world: str, counties: str, output: Path) -> None:
    regions = {row[0]: row[1] for row in rows(geonames / "admin1Codes.txt")}
    cities = rows(geonames / "cities15000.txt")
    capitals = {city[8]: (float(city[5]), float(city[4]), "") for city in cities if city[7] == "PPLC"}
    areas, countries, lines = middles(world, "countries"), {}, []
    for code, long_code, number, _, name, *_ in rows(geonames / "countryInfo.txt"):
        countries[code] = [name, code, long_code]
        if place := areas.get(number) or capitals.get(code):
            names = countries[code] + [place[2]] + OTHER_NAMES.get(code, "").split("|")
            lines.append(line(0, place[0], place[1], names, []))
    postal = {name: code[3:] for code, name in regions.items() if code.startswith("US.")}
    postal |= {"District of Columbia": "DC", "Puerto Rico": "PR"}
    states = {}
    for fips, (lon, lat, name) in middles(counties, "states").items():
        states[fips] = [name, postal.get(name, ""), fips]
        lines.append(line(1, lon, lat, states[fips], []))
    for fips, (lon, lat, name) in middles(counties, "counties").items():
        parish = f"{name} Parish" if states[fips[:2]][1] == "LA" else ""
        lines.append(line(2, lon, lat, [name, f"{name} County", parish, fips], states[fips[:2]]))
    for city in cities:
        region = [regions.get(f"{city[8]}.{city[10]}", ""), city[10] * (city[8] == "US")]
        names = [city[1], city[2], "New York" * (city[1] == "New York City")]
        lines.append(line(3, float(city[5]), float(city[4]), names, region + [city[8]]))
    output.write_text("".join(lines))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], sys.argv[3], Path(sys.argv[4]))
