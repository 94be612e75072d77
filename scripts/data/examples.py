#!/usr/bin/python3
"""Write a synthetic table of each kind, for the pictures in the docs. The places are real, and no value is.

    examples.py GAZETTEER_FOLDER OUTPUT_FOLDER
"""
import csv
import math
import random
import sys
from datetime import datetime, timedelta
from pathlib import Path
from typing import Iterable, NamedTuple

START = datetime(2024, 6, 1)
HUBS = "Paris Lyon Nice Toulouse Nantes Strasbourg Bordeaux Brest Lille".split()


class Place(NamedTuple):
    lon: float
    lat: float
    names: list[str]
    within: list[str]


def places(path: Path) -> list[Place]:
    lines = (line.split("\t") for line in path.read_text().splitlines())
    return [Place(float(line[0]), float(line[1]), line[2].split("|"), line[3].split("|")) for line in lines]


def write(path: Path, header: str, rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", newline="") as out:
        csv.writer(out).writerows([header.split(","), *rows])


def wave(place: Place, length: float, phase: float = 0) -> float:
    return math.sin(place.lon / length + phase) * math.cos(place.lat / length)


def main(gazetteer: Path, output: Path) -> None:
    chance = random.Random(1)
    cities = places(gazetteer / "cities.tsv")
    towns = chance.sample([city for city in cities if city.within[-1] == "FR"], 70)
    write(output / "readings.csv", "station,lat,lon,date,ozone,unit",
          ([town.names[0], town.lat, town.lon, START + timedelta(day),
            round(80 + 55 * wave(town, 2, day / 3)), "µg/m³"]
           for day in range(20) for town in towns))
    hubs = [city for name in HUBS for city in cities if city.names[0] == name and city.within[-1] == "FR"]
    shares = [1 / rank**1.5 for rank in range(1, len(hubs) + 1)]
    ends = (chance.choices(hubs, shares, k=2) for _ in range(260))
    write(output / "trips.csv", "date,from,from lat,from lon,to,to lat,to lon",
          ([START + timedelta(row // 9), a.names[0], a.lat, a.lon, b.names[0], b.lat, b.lon]
           for row, (a, b) in enumerate(ends) if a != b))
    write(output / "lasting.csv", "name,lat,lon,installed,type,size",
          ([town.names[0], town.lat, town.lon, datetime(chance.randrange(1995, 2024), 1 + row % 12, 1),
            chance.choice(["Wind", "Solar"]), round(chance.lognormvariate(3, 1))]
           for row, town in enumerate(city for city in cities if city.within[-1] == "ES" and city.lat > 35)))
    write(output / "areas.csv", "county,fips,rate (%)",
          ([county.names[0], next(filter(str.isdigit, county.names)),
            round(6 + 3 * wave(county, 5) + chance.gauss(0, 0.6), 1)]
           for county in places(gazetteer / "counties.tsv") if chance.random() > 0.01))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
