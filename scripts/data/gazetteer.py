#!/usr/bin/python3
"""List the places that a table may name, and write their areas.

    gazetteer.py GEONAMES_FOLDER CLDR_MAIN_FOLDER COUNTRIES_50M_TOPOJSON US_COUNTIES_TOPOJSON OUTPUT_FOLDER

LEVEL.tsv has a line for each place with, between tabs: longitude, latitude, its names and codes, those of
what it lies in, and further names, which count only where no place has them as its own. Names are
separated by bars. src/base/geo/areas.h describes LEVEL.areas.
"""
import math
import struct
import sys
import unicodedata
from pathlib import Path
from typing import Any, Iterable, NamedTuple
from xml.etree import ElementTree

from osgeo import ogr  # type: ignore[import]

LANGUAGES = """en ar bn cs da de el es fa fi fr he hi hu id it ja ko nl no pl pt pt_PT ro ru sv th tr uk vi
    zh zh_Hant"""
FEWEST_PEOPLE_FOR_FURTHER_NAMES = 300_000
AREA_UNITS = 2**30
MAX_LATITUDE = 85.0511287798

# As the large publishers of statistics write them.
OTHER_NAMES = {
    "US": "USA|U.S.|United States of America", "GB": "UK|Great Britain", "RU": "Russian Federation",
    "KR": "Korea, Rep.|Republic of Korea|Korea, South", "KP": "Korea, Dem. People's Rep.|Korea, North",
    "CD": "Congo, Dem. Rep.|DR Congo|Congo (Kinshasa)|Democratic Republic of Congo",
    "CG": "Congo, Rep.|Congo (Brazzaville)",
    "CI": "Côte d'Ivoire", "TR": "Türkiye", "EG": "Egypt, Arab Rep.",
    "IR": "Iran, Islamic Rep.|Iran (Islamic Republic of)", "BO": "Bolivia (Plurinational State of)",
    "VN": "Viet Nam", "SY": "Syrian Arab Republic", "LA": "Lao PDR|Lao People's Democratic Republic",
    "SK": "Slovak Republic", "TZ": "United Republic of Tanzania", "MD": "Republic of Moldova",
    "KG": "Kyrgyz Republic", "CZ": "Czechia", "MK": "North Macedonia", "SZ": "Eswatini", "MM": "Burma",
    "VE": "Venezuela, RB|Venezuela (Bolivarian Republic of)", "YE": "Yemen, Rep.", "CV": "Cabo Verde",
    "TL": "Timor-Leste", "PS": "Palestine|West Bank and Gaza", "BN": "Brunei Darussalam",
    "GM": "Gambia, The", "BS": "Bahamas, The",
}

Point = tuple[float, float]


class Area(NamedTuple):
    middle: Point
    name: str
    rings: list[list[Point]]


def rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text().splitlines() if line and line[0] not in "#\ufeff"]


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


def read_areas(path: str, layer: str) -> dict[str, Area]:
    """By their codes; one that has none goes by its name."""
    source = ogr.Open(path)
    found: dict[str, Area] = {}
    for feature in source.GetLayerByName(layer):
        shape = feature.GetGeometryRef()
        if not shape or shape.IsEmpty():
            continue
        parts = list(shape) if shape.GetGeometryName() == "MULTIPOLYGON" else [shape]
        rings = [[point[:2] for point in ring.GetPoints()] for part in parts for ring in part]
        if middle := middle_of(parts):
            found.setdefault(feature["id"] or feature["name"], Area(middle, feature["name"], rings))
    return found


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


def area_bytes(areas: Iterable[Area], is_outline: bool = False) -> bytes:
    words: list[int] = []
    for area in areas:
        if rings := [ring for ring in map(ring_words, area.rings) if ring]:
            words += [*world(area.middle), is_outline, len(rings)] + [word for ring in rings for word in ring]
    return struct.pack(f"<{len(words)}i", *words)


def line(place: Point, *lists: Iterable[str]) -> str:
    joined = "\t".join("|".join(dict.fromkeys(filter(None, words))) for words in lists)
    return f"{place[0]:.3f}\t{place[1]:.3f}\t{joined}\n"


def names_in_other_languages(cldr: Path) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for language in LANGUAGES.split():
        for territory in ElementTree.parse(cldr / f"{language}.xml").iterfind(".//territories/territory"):
            names.setdefault(territory.attrib["type"], []).append(territory.text or "")
    return names


def country_lines(geonames: Path, cldr: Path, areas: dict[str, Area], cities: list[list[str]]) -> list[str]:
    capitals = {city[8]: Area((float(city[5]), float(city[4])), "", [])
                for city in cities if city[7] == "PPLC"}
    further, lines = names_in_other_languages(cldr), []
    for code, long_code, number, _, name, *_ in rows(geonames / "countryInfo.txt"):
        if area := areas.get(number) or areas.get(name) or capitals.get(code):
            names = [name, code, long_code, area.name] + OTHER_NAMES.get(code, "").split("|")
            others = [other for other in further.get(code, []) if other not in names]
            lines.append(line(area.middle, names, [], others))
    return lines


def plain(name: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", name.lower()) if letter.isalnum())


def further_names(city: list[str]) -> list[str]:
    """Not the codes of airports, nor the romanisations that GeoNames writes in small letters."""
    if int(city[14]) < FEWEST_PEOPLE_FOR_FURTHER_NAMES:
        return []
    names = {plain(name): name for name in city[3].split(",")
             if name and not name[0].islower() and not (name.isupper() and len(name) <= 4)}
    return [name for key, name in names.items() if key not in (plain(city[1]), plain(city[2]))]


def main(geonames: Path, cldr: Path, world_path: str, us_path: str, output: Path) -> None:
    regions = {row[0]: row[1] for row in rows(geonames / "admin1Codes.txt")}
    cities = rows(geonames / "cities15000.txt")
    countries = read_areas(world_path, "countries")
    states, counties = read_areas(us_path, "states"), read_areas(us_path, "counties")
    postal = {name: code[3:] for code, name in regions.items() if code.startswith("US.")}
    postal |= {"District of Columbia": "DC", "Puerto Rico": "PR"}
    state_names = {fips: [area.name, postal.get(area.name, ""), fips] for fips, area in states.items()}
    lines: dict[str, list[str]] = {
        "countries": country_lines(geonames, cldr, countries, cities), "counties": [], "cities": [],
        "states": [line(area.middle, state_names[fips], [], []) for fips, area in states.items()]}
    for fips, area in counties.items():
        kinds = ["County"] + {"22": ["Parish"], "02": ["Borough", "Census Area"]}.get(fips[:2], [])
        names = [area.name, fips] + [f"{area.name} {kind}" for kind in kinds]
        lines["counties"].append(line(area.middle, names, state_names[fips[:2]], []))
    for city in cities:
        region = [regions.get(f"{city[8]}.{city[10]}", ""), city[10] * (city[8] == "US"), city[8]]
        names = [city[1], city[2], "New York" * (city[1] == "New York City")]
        lines["cities"].append(line((float(city[5]), float(city[4])), names, region, further_names(city)))
    output.mkdir(exist_ok=True)
    for level, level_lines in lines.items():
        (output / f"{level}.tsv").write_text("".join(level_lines))
    countries.pop("010")  # Antarctica goes round the pole.
    (output / "countries.areas").write_bytes(area_bytes(countries.values()))
    (output / "states.areas").write_bytes(area_bytes(states.values()))
    (output / "counties.areas").write_bytes(area_bytes(counties.values()) + area_bytes(states.values(), True))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], sys.argv[4], Path(sys.argv[5]))
