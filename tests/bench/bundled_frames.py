"""Frames for `glidemap plan`, made from the datasets that come with the program."""
import csv
import json
import math
import subprocess
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

WIDTH, HEIGHT, FRAME_COUNT = 1920, 1080, 16


class Scene(NamedTuple):
    """The time slider goes through a fixed view in steps of a tenth of the window."""
    dataset: str
    lon: float
    lat: float
    zoom: int
    start: str
    window_days: float
    label: tuple[int, int]
    weighted: bool = False


SCENES = {
    "earthquakes": Scene("earthquakes", -119, 36.3, 7, "2018-02-03", 2, (160, 48)),
    "earthquakes-weighted": Scene("earthquakes", -119, 36.3, 7, "2018-02-03", 2, (130, 22), True),
    "storms": Scene("storms", -60, 27, 5, "2000-01-01", 1826, (32, 32)),
    "storms-names": Scene("storms", -60, 27, 5, "2000-01-01", 1826, (90, 22)),
    "storms-crowded": Scene("storms", -60, 27, 5, "1990-01-01", 5479, (32, 32)),
}


def world_px(lon: float, lat: float, zoom: int) -> tuple[float, float]:
    size = 256 * 2 ** zoom
    return (lon + 180) / 360 * size, (0.5 - math.atanh(math.sin(math.radians(lat))) / math.tau) * size


def write_frames(program: Path, folder: Path) -> None:
    for name, scene in SCENES.items():
        export = subprocess.run([program, "export", scene.dataset, "--store", folder / "none.sqlite"],
                                check=True, capture_output=True, text=True)
        center = world_px(scene.lon, scene.lat, scene.zoom)
        points = []
        for row in csv.DictReader(export.stdout.splitlines()):
            x, y = world_px(float(row["lon"]), float(row["lat"]), scene.zoom)
            x, y = round(x - center[0] + WIDTH / 2, 1), round(y - center[1] + HEIGHT / 2, 1)
            if 0 <= x < WIDTH and 0 <= y < HEIGHT:
                weight = float(row["weight"]) if scene.weighted else 1
                points.append((datetime.fromisoformat(row["time"][:19]), [int(row["id"]), x, y, weight]))
        window = timedelta(days=scene.window_days)
        ends = [datetime.fromisoformat(scene.start) + window * i / 10 for i in range(FRAME_COUNT)]
        frames = [{"points": [point for time, point in points if end - window < time <= end]} for end in ends]
        (folder / f"{name}.json").write_text(
            json.dumps({"width": WIDTH, "height": HEIGHT, "label": scene.label, "frames": frames}))
