#!/usr/bin/python3
"""Write the bundled datasets as CSV.

    datasets.py EARTHQUAKES_GEOJSON STORMS_CSV OUTPUT_FOLDER
"""
import csv
import json
import sys
from collections.abc import Iterator
from datetime import datetime, timezone
from pathlib import Path

Row = dict[str, object]


def iso(time: datetime) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ")


def strength(magnitude: float) -> str:
    return "M 4.5 and above" if magnitude >= 4.5 else "M 2.5 to 4.5" if magnitude >= 2.5 else "Below M 2.5"


def earthquakes(path: Path) -> Iterator[Row]:
    for feature in reversed(json.loads(path.read_text(encoding="utf-8"))["features"]):
        event, (lon, lat, depth) = feature["properties"], feature["geometry"]["coordinates"]
        town = event["place"].split(" of ", 1)[-1] if "km " in event["place"] else event["place"]
        yield {"label": f"M {event['mag']:.1f} {town}", "place": event["place"], "magnitude": event["mag"],
               "strength": strength(event["mag"]), "depth (km)": depth, "type": event["type"],
               "time": iso(datetime.fromtimestamp(event["time"] // 1000, timezone.utc)),
               "longitude": lon, "latitude": lat, "USGS id": feature["id"],
               "weight": max(0.1, event["mag"])}


def storms(path: Path) -> Iterator[Row]:
    with path.open(encoding="utf-8") as file:
        for fix in csv.DictReader(file):
            year, month, day, hour = (int(fix[part]) for part in ("year", "month", "day", "hour"))
            yield {"label": f"{fix['name']} {fix['wind']} kt", "name": fix["name"],
                   "status": fix["status"].capitalize(), "wind (kt)": fix["wind"],
                   "pressure (hPa)": fix["pressure"], "time": iso(datetime(year, month, day, hour)),
                   "longitude": fix["long"], "latitude": fix["lat"]}


def write(rows: list[Row], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    earthquakes_path, storms_path, folder = map(Path, sys.argv[1:])
    write(list(earthquakes(earthquakes_path)), folder / "earthquakes.csv")
    write(list(storms(storms_path)), folder / "storms.csv")


if __name__ == "__main__":
    main()
