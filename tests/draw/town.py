#!/usr/bin/env python3
"""Writes the vector tiles of a synthetic town that lies south-east of 0° N, 0° E.

    town.py OUT [--schema NAME] [--name NAME] [--blocks N] [--tiles N] [--borders]

OUT ends in .pmtiles or .mbtiles, or is a folder. Each tile, all of level 14, has a lake in its top left
quarter, a grid of streets with buildings, and a main street along its middle. One tile is empty.
The borders, in OpenMapTiles' schema, are a settled one, a disputed one and a claim, under the lake.
"""
import argparse
import gzip
import json
import random
import sqlite3
import struct
from pathlib import Path

Points = list[tuple[int, int]]
Feature = tuple[int, Points, dict[str, str | int]]
LEVEL, FIRST, EXTENT = 14, 8192, 4096
POINT, LINE, POLYGON = 1, 2, 3
# The key of a feature's kind, and the layer and kind of: water, a main road, a minor road, the name of
# a main road, a building, a town.
SCHEMAS = {
    "shortbread": ("kind", "water_polygons/water streets/primary streets/residential street_labels/primary "
                   "buildings/yes place_labels/town"),
    "openmaptiles": ("class", "water/lake transportation/primary transportation/minor "
                     "transportation_name/primary building/yes place/town"),
    "protomaps": ("kind", "water/lake roads/major_road roads/minor_road roads/major_road buildings/building "
                  "places/macrohood"),
    "other": ("kind", "ponds/a lanes/a lanes/b lanes/c sheds/a hamlets/a"),
}


def varint(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)


def field(number: int, data: bytes) -> bytes:
    return varint(number << 3 | 2) + varint(len(data)) + data


def geometry(shape: int, points: Points) -> bytes:
    numbers = []
    for i, (point, before) in enumerate(zip(points, [(0, 0)] + points)):
        numbers += [9] if i == 0 else [(len(points) - 1) << 3 | 2] if i == 1 else []
        numbers += [(a - b) << 1 ^ (a - b) >> 31 for a, b in zip(point, before)]
    return b"".join(map(varint, numbers + [15] * (shape == POLYGON)))


def layer(name: str, features: list[Feature]) -> bytes:
    words: dict[str | int, int] = {}
    body = field(1, name.encode()) + b"\x78\x02"
    for shape, points, tags in features:
        numbers = b"".join(varint(words.setdefault(w, len(words))) for pair in tags.items() for w in pair)
        body += field(2, field(2, numbers) + bytes([0x18, shape]) + field(4, geometry(shape, points)))
    for word in words:
        value = field(1, word.encode()) if isinstance(word, str) else b"\x28" + varint(word)
        body += field(3, str(word).encode()) + field(4, value)
    return field(3, body)


def square(x: int, y: int, side: int) -> Points:
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]


def tile(column: int, row: int, args: argparse.Namespace) -> bytes:
    key, parts = SCHEMAS[args.schema]
    layers: dict[str, list[Feature]] = {}
    chance = random.Random(column * 100 + row)

    def add(part: int, shape: int, points: Points, **tags: str) -> None:
        name, kind = parts.split()[part].split("/")
        layers.setdefault(name, []).append((shape, points, {key: kind, **tags}))

    step = EXTENT // args.blocks
    add(0, POLYGON, square(200, 200, 1200))
    add(1, LINE, [(-200, 2048), (EXTENT + 200, 2048)])
    add(3, LINE, [(-200, 2048), (EXTENT + 200, 2048)], name=f"Long Street {row}")
    for x in range(0, EXTENT, step):
        for y in range(0, EXTENT, step):
            if x < 1500 and y < 1500:
                continue
            bend = chance.randint(-step // 12, step // 12)
            add(2, LINE, [(x + step, y), (x + step // 2, y + bend), (x, y), (x + bend, y + step // 2),
                          (x, y + step)])
            for i in range(9):
                right, down = step * (1 + 2 * (i % 3)) // 8, step * (1 + 2 * (i // 3)) // 8
                add(4, POLYGON, square(x + right, y + down, step // 6))
    # On the border of the first two tiles, so that both have it.
    if row == 0 and column < 2:
        add(5, POINT, [(4090 - EXTENT * column, 3000)], **{"name": args.name, "name:ja": "見本町"})
    if args.borders:
        kinds: list[dict[str, str | int]] = [{}, {"disputed": 1}, {"disputed": 1, "claimed_by": "XX"}]
        layers["boundary"] = [(LINE, [(0, y), (EXTENT, y)], {"admin_level": 2, **tags})
                              for y, tags in zip((1604, 1684, 1764), kinds)]
    return b"".join(layer(name, features) for name, features in layers.items())


def hilbert(x: int, y: int) -> int:
    number, half = ((1 << 2 * LEVEL) - 1) // 3, 1 << LEVEL - 1
    while half:
        right, down = bool(x & half), bool(y & half)
        number += half * half * (3 * right ^ down)
        if not down:
            x, y = (~y, ~x) if right else (y, x)
        half >>= 1
    return number


def directory(entries: list[tuple[int, int, int, int]]) -> bytes:
    numbers = [entry[0] for entry in entries]
    columns = [[a - b for a, b in zip(numbers, [0] + numbers)], [e[1] for e in entries],
               [e[2] for e in entries], [e[3] + 1 for e in entries]]
    return gzip.compress(varint(len(entries)) + b"".join(varint(n) for c in columns for n in c), mtime=0)


def pmtiles(tiles: dict[tuple[int, int], bytes], metadata: str, degrees: float) -> bytes:
    """Each tile has a leaf directory of its own, beyond the part that a reader fetches first."""
    data, leaves, root = b"", bytes(20000), []
    for number, packed in sorted((hilbert(*place), packed) for place, packed in tiles.items()):
        leaf = directory([(number, 1, len(packed), len(data))])
        root.append((number, 0, len(leaf), len(leaves)))
        data, leaves = data + packed, leaves + leaf
    sections, places = [directory(root), gzip.compress(metadata.encode(), mtime=0), leaves, data], [127]
    for section in sections:
        places += [len(section), places[-1] + len(section)]
    header = struct.pack("<7sB11Q6B4i", b"PMTiles", 3, *places[:8], 0, 0, 0, 1, 2, 2, 1, LEVEL, LEVEL,
                         0, int(-degrees * 1e7), int(degrees * 1e7), 0)
    return header.ljust(127, b"\0") + b"".join(sections)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("out", type=Path)
    parser.add_argument("--schema", choices=SCHEMAS, default="shortbread")
    parser.add_argument("--name", default="Sampleton")
    parser.add_argument("--blocks", type=int, default=4)
    parser.add_argument("--tiles", type=int, default=3)
    parser.add_argument("--borders", action="store_true")
    args = parser.parse_args()
    empty = (args.tiles - 1, args.tiles - 1)
    tiles = {(FIRST + x, FIRST + y): gzip.compress(b"" if (x, y) == empty else tile(x, y, args), mtime=0)
             for x in range(args.tiles) for y in range(args.tiles)}
    layers = sorted({part.split("/")[0] for part in SCHEMAS[args.schema][1].split()})
    metadata = json.dumps({"attribution": "<b>A synthetic town</b>",
                           "vector_layers": [{"id": n} for n in layers]})
    if args.out.suffix == ".pmtiles":
        args.out.write_bytes(pmtiles(tiles, metadata, args.tiles * 360 / 2 ** LEVEL))
    elif args.out.suffix == ".mbtiles":
        with sqlite3.connect(args.out) as db:
            db.execute("CREATE TABLE metadata AS SELECT 'json' AS name, ? AS value", [metadata])
            db.execute("CREATE TABLE tiles(zoom_level, tile_column, tile_row, tile_data)")
            db.executemany("INSERT INTO tiles VALUES(?,?,?,?)",
                           [(LEVEL, x, 2 ** LEVEL - 1 - y, packed) for (x, y), packed in tiles.items()])
    else:
        for (x, y), packed in tiles.items():
            (args.out / f"{LEVEL}/{x}").mkdir(parents=True, exist_ok=True)
            (args.out / f"{LEVEL}/{x}/{y}").write_bytes(gzip.decompress(packed))


if __name__ == "__main__":
    main()
