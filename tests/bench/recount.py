"""Recount a trace by sampling it densely in time. It shares no code or formula with the program."""
import itertools
import math
from collections import Counter, defaultdict
from typing import Any, Iterator

Json = dict[str, Any]
Box = tuple[float, float, float, float]

SAMPLES_PER_LEG = 50
OVERLAP_SHARE = 0.01
CORNERS = {"NE": (0, -1), "NW": (-1, -1), "SE": (0, 0), "SW": (-1, 0)}


def box_at(label: Json, position: str) -> Box:
    dx, dy = CORNERS[position]
    return label["x"] + dx * label["w"], label["y"] + dy * label["h"], label["w"], label["h"]


def shared_area(a: Box, b: Box) -> float:
    width = min(a[0] + a[2], b[0] + b[2]) - max(a[0], b[0])
    height = min(a[1] + a[3], b[1] + b[3]) - max(a[1], b[1])
    return width * height if width > 1e-9 and height > 1e-9 else 0


def stops(label: Json) -> list[str]:
    return list(dict.fromkeys(label[key] for key in ("from", "via", "to") if label[key]))


def sample(line: Json, label: Json, ms: float) -> Box | None:
    """Where the label is at that moment; None while it is not shown."""
    since = ms - label["start_ms"]
    if (not label["from"] and since <= 0) or (not label["to"] and since >= line["fade_ms"]):
        return None
    path = stops(label)
    done = min(len(path) - 1, max(0, since / line["leg_ms"])) if len(path) > 1 else 0
    a, b = box_at(label, path[math.floor(done)]), box_at(label, path[math.ceil(done)])
    return a[0] + (b[0] - a[0]) * (done % 1), a[1] + (b[1] - a[1]) * (done % 1), a[2], a[3]


def reach(label: Json) -> Box:
    boxes = [box_at(label, position) for position in stops(label)]
    left, top = min(box[0] for box in boxes), min(box[1] for box in boxes)
    return (left, top, max(box[0] for box in boxes) + label["w"] - left,
            max(box[1] for box in boxes) + label["h"] - top)


def cells(box: Box) -> Iterator[tuple[int, ...]]:
    return itertools.product(*(range(int(start // 64), int((start + length) // 64) + 1)
                               for start, length in (box[::2], box[1::2])))


def moments(line: Json, label: Json) -> list[float]:
    """Many while the label slides, and one at either end of a fade. Between them it does not change."""
    if not label["from"] or not label["to"]:
        return [label["start_ms"] + 0.1, label["start_ms"] + line["fade_ms"] - 0.1]
    return [label["start_ms"] + line["leg_ms"] * i / SAMPLES_PER_LEG
            for i in range((len(stops(label)) - 1) * SAMPLES_PER_LEG + 1)]


def overlaps(line: Json) -> int:
    labels = line["labels"]
    reaches = [reach(label) for label in labels]
    grid = defaultdict(list)
    for index, box in enumerate(reaches):
        for cell in cells(box):
            grid[cell].append(index)
    pairs = {pair for members in grid.values() for pair in itertools.combinations(members, 2)}

    def overlap(a: Json, b: Json) -> bool:
        least = OVERLAP_SHARE * min(a["w"] * a["h"], b["w"] * b["h"])
        boxes = ((sample(line, a, ms), sample(line, b, ms)) for ms in moments(line, a) + moments(line, b))
        return any(first and second and shared_area(first, second) >= least for first, second in boxes)

    return sum(overlap(labels[i], labels[j]) for i, j in pairs
               if labels[i]["id"] != labels[j]["id"] and shared_area(reaches[i], reaches[j]))


def free_points(frames: Json, frame: Json, shown: list[Json]) -> int:
    """How many points have no label although one of their positions is free."""
    grid = defaultdict(list)
    for label in shown:
        for cell in cells(box_at(label, label["to"])):
            grid[cell].append(box_at(label, label["to"]))
    labeled = {label["id"] for label in shown}
    count = 0
    for point in frame["points"]:
        width, height = point[4:6] or frames["label"]
        site = {"x": point[1], "y": point[2], "w": width, "h": height}
        count += point[0] not in labeled and any(
            not any(shared_area(box, other) for cell in cells(box) for other in grid[cell])
            for box in (box_at(site, position) for position in CORNERS))
    return count


def recount(frames: Json, trace: list[Json]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    before: dict[int, str] = {}
    for number, (frame, line) in enumerate(zip(frames["frames"], trace, strict=True)):
        shown = [label for label in line["labels"] if label["to"]]
        after = {label["id"]: label["to"] for label in shown}
        counts = Counter(overlaps=overlaps(line), reported_overlaps=line["overlaps"],
                         free_points=free_points(frames, frame, shown),
                         vanished=sum(p[0] in before and p[0] not in after for p in frame["points"]),
                         moved=sum(before.get(key, position) != position for key, position in after.items()),
                         labels=len(after), first_labels=len(after) * (number == 0),
                         weight=sum(label["weight"] for label in shown),
                         duration_ms=line["duration_ms"] * (number > 0))
        for key, value in counts.items():
            totals[key] += value
        before = after
    return totals
