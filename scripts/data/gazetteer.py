#!/usr/bin/python3
"""List the countries, U.S. states and counties, and cities that a table may name, and write their areas.

    gazetteer.py GEONAMES_FOLDER CLDR_MAIN_FOLDER COUNTRIES_50M_TOPOJSON US_COUNTIES_TOPOJSON \\
        POPULATED_PLACES_SHP OUTPUT_FOLDER

areas.py describes the files. A city's remark is its population.
"""
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from areas import FIRST_PARENT, OUTLINE, Area, area_bytes, area_of, can_be_drawn, line, parts_of, plain, rows
from osgeo import ogr  # type: ignore[import]

LANGUAGES = """en ar bn cs da de el es fa fi fr he hi hu id it ja ko nl no pl pt pt_PT ro ru sv th tr uk vi
    zh zh_Hant"""
FEWEST_PEOPLE_FOR_FURTHER_NAMES = 100_000
FEWEST_PEOPLE_FOR_OTHER_SCRIPTS = 300_000
SAME_CITY_DEGREES = 0.12

# As the large publishers of statistics write them, where no rule leads there.
OTHER_NAMES = {
    "US": "USA|United States of America", "RU": "Russian Federation",
    "GB": "UK|Great Britain|United Kingdom of Great Britain and Northern Ireland",
    "KR": "Republic of Korea|Korea, South", "KP": "Democratic People's Republic of Korea|Korea, North",
    "CD": "DR Congo|Congo (Kinshasa)", "CG": "Congo, Rep.|Congo (Brazzaville)", "CI": "Côte d'Ivoire",
    "TR": "Türkiye", "VN": "Viet Nam", "SY": "Syrian Arab Republic",
    "LA": "Lao PDR|Lao People's Democratic Republic", "SK": "Slovak Republic",
    "TZ": "United Republic of Tanzania", "KG": "Kyrgyz Republic", "CZ": "Czechia", "SZ": "Eswatini",
    "MK": "North Macedonia|The former Yugoslav Republic of Macedonia", "MM": "Burma", "CV": "Cabo Verde",
    "TL": "Timor-Leste|Timor", "PS": "Palestine|West Bank and Gaza|Occupied Palestinian Territory",
    "BN": "Brunei Darussalam", "GR": "EL", "XK": "OWID_KOS", "CN": "People's Republic of China",
    "TW": "Taiwan, Province of China|Taiwan, China|Chinese Taipei|Republic of China", "VA": "Holy See",
    "VI": "United States Virgin Islands", "FO": "Faeroe Islands", "FK": "Falkland Islands (Malvinas)",
    "BQ": "Bonaire, Sint Eustatius and Saba", "WF": "Wallis and Futuna Islands", "NR": "Naoero",
}

# Those that the atlas draws as a part of another country: that country, and where they lie.
TERRITORIES = {
    "254": ("250", (-55, 2, -51, 6)), "312": ("250", (-62, 15.7, -60.9, 16.6)),
    "474": ("250", (-61.4, 14.3, -60.7, 15)), "638": ("250", (55, -22, 56, -20)),
    "175": ("250", (44.8, -13.2, 45.5, -12.5)), "744": ("578", (-10, 70.7, 35, 81)),
    "535": ("528", (-69, 11, -62, 18)),
}
# Those that have no code: the country that statistics count them to, and their own names.
UNRECOGNISED = {"Somaliland": ("706", ["Somaliland", "OWID_SML"]),
                "N. Cyprus": ("196", ["Northern Cyprus", "OWID_CYN"])}
FORMER_COUNTRIES = ("CS", "AN")


def read_parts(path: str, layer: str) -> dict[str, tuple[str, list[Any]]]:
    """Names and polygons by their codes; one that has none goes by its name."""
    source = ogr.Open(path)
    found: dict[str, tuple[str, list[Any]]] = {}
    for feature in source.GetLayerByName(layer):
        shape = feature.GetGeometryRef()
        if shape and not shape.IsEmpty():
            found.setdefault(feature["id"] or feature["name"], (feature["name"], parts_of(shape)))
    return found


def as_areas(found: dict[str, tuple[str, list[Any]]]) -> dict[str, Area]:
    return {code: area for code, (name, parts) in found.items() if (area := area_of(parts, name))}


def lies_in(part: Any, box: tuple[float, float, float, float]) -> bool:
    west, east, south, north = part.GetEnvelope()
    return bool(west >= box[0] and south >= box[1] and east <= box[2] and north <= box[3])


def read_countries(path: str, capitals: dict[str, Area]) -> dict[str, Area]:
    """Stores find an area by the point of its rows, so a territory's stays its capital."""
    found = read_parts(path, "countries")
    del found["Siachen Glacier"]
    parents = {name: parent for name, (parent, _) in UNRECOGNISED.items()}
    for code, (parent, box) in TERRITORIES.items():
        name, parts = found[parent]
        if own := [part for part in parts if lies_in(part, box)]:
            found[parent] = (name, [part for part in parts if not lies_in(part, box)])
            found[code] = ("", own)
            parents[code] = parent
    areas = as_areas(found)
    territories = {code: areas.pop(code) for code in parents}
    order = [code for code, area in areas.items() if code != "010" and can_be_drawn(area)]
    for code, area in territories.items():
        areas[code] = area._replace(role=FIRST_PARENT + order.index(parents[code]),
                                    middle=capitals.get(code, area).middle)
    return areas


def names_in_other_languages(cldr: Path) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for language in LANGUAGES.split():
        for territory in ElementTree.parse(cldr / f"{language}.xml").iterfind(".//territories/territory"):
            names.setdefault(territory.attrib["type"], []).append(territory.text or "")
    return names


def country_lines(listed: list[list[str]], cldr: Path, areas: dict[str, Area],
                  capitals: dict[str, Area]) -> list[str]:
    further, lines = names_in_other_languages(cldr), []
    for code, long_code, number, _, name, *_ in listed:
        if area := areas.get(number) or areas.get(name) or capitals.get(number):
            names = [name.strip(), code, long_code, area.name] + OTHER_NAMES.get(code, "").split("|")
            others = [other for other in further.get(code, []) if other not in names]
            lines.append(line(area.middle, names, [], others + [number.strip("0") and number]))
    return lines + [line(areas[name].middle, names, [], []) for name, (_, names) in UNRECOGNISED.items()]


def county_names(fips: str, name: str) -> list[str]:
    """Independent cities are numbered from 500 on, and some have a county's name."""
    if fips[:2] in ("24", "29", "32", "51") and int(fips[2:]) >= 500:
        return [f"{name} city" if not name.endswith(" City") else name, name, fips]
    kinds = {"22": ["Parish"], "02": ["Borough", "Census Area", "Municipality", "City and Borough"],
             "72": ["Municipio"]}.get(fips[:2], [])
    return [name, fips] + [f"{name} {kind}" for kind in ["County"] + kinds]


def further_names(city: list[str]) -> list[str]:
    """Not the codes of airports, nor the romanisations that GeoNames writes in small letters."""
    people = int(city[14])
    names = {plain(name): name for name in city[3].split(",")
             if name and not name[0].islower() and not (name.isupper() and len(name) <= 4)
             and (people >= FEWEST_PEOPLE_FOR_OTHER_SCRIPTS
                  or (people >= FEWEST_PEOPLE_FOR_FURTHER_NAMES and plain(name).isascii()))}
    return [name for key, name in names.items() if key not in (plain(city[1]), plain(city[2]))]


def english_names(path: str, cities: list[list[str]]) -> dict[str, str]:
    """By GeoNames' ids: what Natural Earth calls the same city, if GeoNames knows it by that name too."""
    by_name: dict[str, list[list[str]]] = {}
    for city in cities:
        for key in {plain(name) for name in city[3].split(",")}:
            by_name.setdefault(key, []).append(city)
    source, names = ogr.Open(path), {}
    for feature in source.GetLayer(0):
        point, name = feature.GetGeometryRef(), feature["nameascii"] or ""
        near = [city for city in by_name.get(plain(name), [])
                if max(abs(float(city[5]) - point.GetX()), abs(float(city[4]) - point.GetY()))
                < SAME_CITY_DEGREES]
        if near:
            names[max(near, key=lambda city: int(city[14]))[0]] = name
    return names


def city_lines(cities: list[list[str]], regions: dict[str, str], english: dict[str, str]) -> list[str]:
    lines = []
    for city in cities:
        region = [regions.get(f"{city[8]}.{city[10]}", ""), city[10] * (city[8] == "US"), city[8]]
        names = [city[1], city[2], english.get(city[0], ""), city[1].removesuffix(", D.C.")]
        lines.append(line((float(city[5]), float(city[4])), names, region, further_names(city), [city[14]]))
    return lines


def main(geonames: Path, cldr: Path, world_path: str, us_path: str, places_path: str, output: Path) -> None:
    regions = {row[0]: row[1] for row in rows(geonames / "admin1Codes.txt")}
    cities = rows(geonames / "cities15000.txt")
    listed = [row for row in rows(geonames / "countryInfo.txt") if row[0] not in FORMER_COUNTRIES]
    numbers = {row[0]: row[2] for row in listed}
    capitals = {numbers[city[8]]: Area((round(float(city[5]), 3), round(float(city[4]), 3)), "", [])
                for city in cities if city[7] == "PPLC" and city[8] in numbers}
    countries = read_countries(world_path, capitals)
    states, counties = as_areas(read_parts(us_path, "states")), as_areas(read_parts(us_path, "counties"))
    postal = {name: code[3:] for code, name in regions.items() if code.startswith("US.")}
    postal |= {"District of Columbia": "DC", "Puerto Rico": "PR"}
    state_names = {fips: [area.name, postal.get(area.name, ""), fips] for fips, area in states.items()}
    lines = {
        "countries": country_lines(listed, cldr, countries, capitals),
        "states": [line(area.middle, state_names[fips], [], ["Washington DC"] * (fips == "11"))
                   for fips, area in states.items()],
        "counties": [line(area.middle, county_names(fips, area.name), state_names[fips[:2]], [])
                     for fips, area in counties.items()],
        "cities": city_lines(cities, regions, english_names(places_path, cities))}
    output.mkdir(exist_ok=True)
    for level, level_lines in lines.items():
        (output / f"{level}.tsv").write_text("".join(level_lines))
    countries.pop("010")  # Antarctica goes round the pole.
    (output / "countries.areas").write_bytes(area_bytes(countries.values()))
    (output / "states.areas").write_bytes(area_bytes(states.values()))
    outlines = [area._replace(role=OUTLINE) for area in states.values()]
    (output / "counties.areas").write_bytes(area_bytes([*counties.values(), *outlines]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], sys.argv[4], sys.argv[5], Path(sys.argv[6]))
