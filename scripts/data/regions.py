#!/usr/bin/python3
"""List the regions of all countries, and write their areas.

    regions.py WORLD_MAP_GPKG CLDR_COMMON_FOLDER GEONAMES_FOLDER OUTPUT_FOLDER

Natural Earth has the outlines but no ISO codes, and CLDR the codes, their names in many languages and
which lies in which. The two are joined by name. areas.py describes the files; here each line has one area,
in the same order. The remark is S for the smaller regions, L for the larger, which are made of those, and
SL for one that is both.
"""
import difflib
import re
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from areas import Area, area_bytes, area_of, can_be_drawn, line, parts_of, plain, rows
from osgeo import ogr  # type: ignore[import]

GENERIC = set("""province provincia provincie provinz region regione regiao state estado department
    departement departamento district county governorate prefecture oblast municipality city borough of de del
    di da do du des la le the and et y e autonomous republic canton parish division territory council
    metropolitan ken voivodeship lan rayon""".split())
LEAST_LIKENESS = 0.8
# In square degrees. Neighbours' outlines leave such gaps between them.
SLIVER = 1e-3
# Of a country's regions, for larger ones to be made of them.
LEAST_ASSIGNED = 0.9
# The atlas goes by who holds them, and ISO by whose they are.
COUNTRY_BY_ISO = {"Crimea": "UA", "Sevastopol": "UA"}
# As they are officially written, where neither source has that.
OTHER_NAMES = {
    "escn": "Canarias", "esvc": "Comunitat Valenciana", "esvi": "Araba", "espm": "Illes Balears",
    "mxcmx": "Ciudad de México|CDMX", "fr20r": "Corse", "arc": "CABA|Capital Federal",
    "itbz": "Bozen|Südtirol|Alto Adige", "itao": "Valle d'Aosta", "bebru": "Bruxelles|Brussel",
    "nlfr": "Fryslân", "esna": "Nafarroa", "mxver": "Veracruz de Ignacio de la Llave",
}
# The atlas's names for which no rule finds the code, or finds another's.
CODES = {
    ("MX", "Distrito Federal"): "mxcmx", ("AR", "Ciudad de Buenos Aires"): "arc", ("UA", "Kiev"): "ua32",
    ("UA", "Kiev City"): "ua30", ("UA", "Crimea"): "ua43", ("RU", "Sakha (Yakutia)"): "rusa",
    ("IN", "Dadra and Nagar Haveli"): "indn", ("PE", "Lima"): "pelim", ("PE", "Lima Province"): "pelma",
}


@dataclass(eq=False)
class Unit:
    names: list[str]
    siblings: list[str]  # keys that it shares with others of the same larger region
    shape: Any
    code: str = ""
    parent: str = ""


class Cldr:
    def __init__(self, common: Path) -> None:
        self.names: dict[str, dict[str, str]] = defaultdict(dict)  # by code and language
        for path in sorted((common / "subdivisions").glob("*.xml")):
            for entry in ElementTree.parse(path).iter("subdivision"):
                self.names[entry.attrib["type"]][path.stem] = re.sub("[²³¹]", "", entry.text or "")
        groups = ElementTree.parse(common / "supplemental/subdivisions.xml").iter("subgroup")
        self.parent = {code: group.attrib["type"] for group in groups
                       for code in group.attrib["contains"].split()}
        aliases = ElementTree.parse(common / "supplemental/supplementalMetadata.xml").iter("subdivisionAlias")
        self.former: dict[str, list[str]] = defaultdict(list)
        for alias in aliases:
            old, new = alias.attrib["type"], alias.attrib["replacement"]
            if bare(self.names[old].get("en", "?")) == bare(self.names[new].get("en", "!")):
                self.former[new].append(old)

    def top(self, code: str) -> str:
        parent = self.parent.get(code, "")
        return self.top(parent) if parent.islower() else code


def bare(name: str) -> str:
    return "".join(sorted(key for word in re.split(r"[\s,'’()/-]+", name)
                          if (key := plain(word)) not in GENERIC))


def read_units(path: str) -> dict[str, list[Unit]]:
    source = ogr.Open(path)
    features = [feature for feature in source.GetLayerByName("states_provinces")
                if feature["name"] and re.fullmatch("[A-Z]{2}", feature["iso_a2"] or "")
                and feature["iso_a2"] != "AQ"]
    # Where several have the same one, it is that of their larger region.
    keys = ("gn_name", "woe_name")
    shared = Counter((feature["iso_a2"], name) for feature in features for name in {feature[k] for k in keys})
    units = defaultdict(list)
    for feature in features:
        country = COUNTRY_BY_ISO.get(feature["name"], feature["iso_a2"])
        names = [feature["name"]] + [feature[key] for key in keys
                                     if feature[key] and shared[feature["iso_a2"], feature[key]] == 1]
        map_unit = feature["gu_a3"]
        siblings = [feature["fips"] or "", map_unit if map_unit != feature["adm0_a3"] else ""]
        units[country].append(Unit(names, siblings, feature.GetGeometryRef().Clone(),
                                   CODES.get((country, feature["name"]), "")))
    return units


def match(units: list[Unit], codes: list[str], cldr: Cldr) -> None:
    """Only where a name leaves no doubt, the surest ways first."""
    for way in ("english", "any", "alike"):
        for which in range(4):
            free = [code for code in codes if code not in {unit.code for unit in units}]
            keys = {code: {plain(cldr.names[code].get("en", "?"))} if way == "english"
                    else {bare(name) for name in cldr.names[code].values()} - {""} for code in free}
            claims = defaultdict(list)
            for unit in units:
                if unit.code or which >= len(unit.names):
                    continue
                key = plain(unit.names[which]) if way == "english" else bare(unit.names[which])
                is_loose = way == "alike" and len(key) > 4
                found = [code for code in free if key in keys[code]
                         or (is_loose and difflib.get_close_matches(key, keys[code], 1, LEAST_LIKENESS))]
                if len(found) == 1:
                    claims[found[0]].append(unit)
            for code, claimants in claims.items():
                if len(claimants) == 1:
                    claimants[0].code = code


def give_codes(country: str, units: list[Unit], cldr: Cldr) -> None:
    """The atlas has one tier of a country's regions. Codes that ISO has since withdrawn come last."""
    own = [code for code in cldr.names if code[:2] == country.lower() and cldr.names[code]]
    parents = set(cldr.parent.values())
    current = [code for code in own if code in cldr.parent]
    tiers = [[code for code in current if code not in parents],
             [code for code in current if cldr.parent[code] == country]]

    def fit(tier: list[str]) -> int:
        keys = {bare(name) for code in tier for name in cldr.names[code].values()}
        return 2 * sum(bare(unit.names[0]) in keys for unit in units) - (len(tier) > 1.5 * len(units))

    match(units, max(tiers, key=fit), cldr)
    match(units, [code for code in own if code not in cldr.parent], cldr)


def names_by_cities(units: list[Unit], cities: list[tuple[Any, str]]) -> list[str]:
    """For each, the region that GeoNames has for nearly all cities in it, if it has few elsewhere."""
    totals, names = Counter(region for _, region in cities), []
    for unit in units:
        west, east, south, north = unit.shape.GetEnvelope()
        solid = unit.shape.Buffer(0)
        inside = Counter(region for point, region in cities if west <= point.GetX() <= east
                         and south <= point.GetY() <= north and solid.Contains(point))
        region, count = inside.most_common(1)[0] if inside else ("", 0)
        names.append(region if count >= 0.8 * max(inside.total(), totals[region]) else "")
    return names


def correct_names(units: list[Unit], cities: list[tuple[Any, str]]) -> None:
    """In a few countries the atlas has names on a neighbour's outline, and its second names are right. The
    cities tell which countries those are. Elsewhere it is the second names that are astray."""
    found = names_by_cities(units, cities)
    first = {bare(unit.names[0]): unit.names[0] for unit in units}
    misnamed = [unit for unit in units if len(unit.names) > 1
                and bare(unit.names[1]) in first and bare(unit.names[1]) != bare(unit.names[0])]
    if any(bare(name) == bare(unit.names[1]) for unit, name in zip(units, found) if unit in misnamed):
        moved = {bare(unit.names[1]) for unit in misnamed}
        for unit in units:
            if unit in misnamed:
                unit.names = [first[bare(unit.names[1])]]
            elif bare(unit.names[0]) in moved:
                unit.names = unit.names[1:2] or unit.names
    for unit, name in zip(units, found):
        others = [other for other in unit.names[1:] + [name] if other
                  and (bare(other) not in first or bare(other) == bare(unit.names[0]))]
        unit.names = unit.names[:1] + others


def give_parents(units: list[Unit], cldr: Cldr) -> None:
    for unit in units:
        unit.parent = cldr.top(unit.code) if unit.code in cldr.parent else ""
    for which in range(2):
        for unit in units:
            parents = {other.parent for other in units if other.parent and other.parent != other.code
                       and unit.siblings[which] and other.siblings[which] == unit.siblings[which]}
            if not unit.parent and len(parents) == 1:
                unit.parent = parents.pop()
    if sum(bool(unit.parent) for unit in units) < LEAST_ASSIGNED * len(units):
        for unit in units:
            unit.parent = ""


def united(units: list[Unit]) -> list[Any]:
    whole = ogr.Geometry(ogr.wkbMultiPolygon)
    for part in (part for unit in units for part in parts_of(unit.shape.Buffer(0))):
        whole.AddGeometry(part)
    parts = parts_of(whole.UnionCascaded())
    for part in parts:
        for i in reversed(range(1, part.GetGeometryCount())):
            if part.GetGeometryRef(i).GetArea() < SLIVER:
                part.RemoveGeometry(i)
    return parts


def names_of(codes: list[str], atlas: list[str], languages: list[str],
             cldr: Cldr) -> tuple[list[str], list[str]]:
    """The atlas's second names, and the part of a code after its country, are only further names."""
    spoken = [cldr.names[code].get(language, "") for code in codes for language in ["en"] + languages]
    iso = [f"{each[:2]}-{each[2:]}".upper() for code in codes for each in [code] + cldr.former[code]]
    others = [name for code in codes for name in OTHER_NAMES.get(code, "").split("|")]
    first = spoken[:1] + atlas[:1]
    if len(first) == 2 and (not first[0] or bare(first[0]) == bare(first[1])):
        first.sort(key=lambda name: len(name) or 99)
    return first + spoken[1:] + others + iso, atlas[1:] + [code[3:] for code in iso if code[3:].isalpha()]


def regions_of(country: str, units: list[Unit], languages: list[str], cldr: Cldr) -> list[tuple[Area, str]]:
    give_codes(country, units, cldr)
    give_parents(units, cldr)
    members = defaultdict(list)
    for unit in units:
        members[unit.parent].append(unit)
    made = []
    for unit in units:
        is_alone = not unit.parent or len(members[unit.parent]) == 1
        codes = [code for code in dict.fromkeys([unit.code, unit.parent * is_alone]) if code]
        made.append((parts_of(unit.shape), codes, unit.names, "SL" if is_alone else "S"))
    made += [(united(own), [code], [], "L") for code, own in members.items() if code and len(own) > 1]
    regions, taken = [], set()
    for parts, codes, atlas, tiers in made:
        area = area_of(parts, "")
        if not area or not can_be_drawn(area):
            continue
        while area.middle in taken:
            area = area._replace(middle=(round(area.middle[0] + 0.001, 3), area.middle[1]))
        taken.add(area.middle)
        names, further = names_of(codes, atlas, languages, cldr)
        # A capital does not take the name of the province around it.
        others = {plain(unit.names[0]) for unit in units} - {plain(name) for name in atlas[:1]}
        names = [name for name in names if not atlas or plain(name) not in others]
        regions.append((area, line(area.middle, names, [country], further, [tiers])))
    return regions


def main(atlas: str, common: Path, geonames: Path, output: Path) -> None:
    cldr = Cldr(common)
    languages = {row[0]: [tag.split("-")[0] for tag in row[15].split(",")[:5]]
                 for row in rows(geonames / "countryInfo.txt")}
    named = {row[0]: row[1] for row in rows(geonames / "admin1Codes.txt")}
    cities = defaultdict(list)
    for city in rows(geonames / "cities15000.txt"):
        point = ogr.CreateGeometryFromWkt(f"POINT({city[5]} {city[4]})")
        cities[city[8]].append((point, named.get(f"{city[8]}.{city[10]}", "")))
    countries = sorted(read_units(atlas).items())
    for country, units in countries:
        correct_names(units, cities[country])
    regions = [region for country, units in countries
               for region in regions_of(country, units, languages.get(country, []), cldr)]
    (output / "regions.tsv").write_text("".join(text for _, text in regions))
    (output / "regions.areas").write_bytes(area_bytes(area for area, _ in regions))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]), Path(sys.argv[4]))
