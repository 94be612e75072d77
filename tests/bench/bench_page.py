#!/usr/bin/env python3
"""The size of a page's code, and how quickly a page of 20,000 synthetic marks starts and moves.

    bench_page.py BUILD_FOLDER [FILE…]

It also prints the size of each FILE's page.
"""
import gzip
import math
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "web"))
from browser import Browser  # noqa: E402

MARKS = 20000
STARTS = 5
# The time between frames, and the longest task that the page's own thread had to do.
WATCH = """window.gaps = []; window.longest = 0;
new PerformanceObserver(list => list.getEntries().forEach(task => longest = Math.max(longest, task.duration)))
    .observe({type: 'longtask'});
(function watch(last) {
    requestAnimationFrame(now => { if (last) gaps.push(now - last); watch(now); });
})()"""


def write_marks(path: Path) -> None:
    dice = random.Random(1)
    with path.open("w") as out:
        print("name,lat,lon,time,type,cost", file=out)
        for number in range(MARKS):
            reach, angle = dice.random() ** 1.5, dice.uniform(0, 2 * math.pi)
            print(f"Report {number},{50 + reach * math.sin(angle):.5f},{8 + 2 * reach * math.cos(angle):.5f},"
                  f"2021-{1 + number % 12:02}-{dice.randint(1, 28):02}T{dice.randrange(24):02}:00Z,"
                  f"{dice.choice('abcd')},{dice.paretovariate(2):.2f}", file=out)


def move(browser: Browser) -> None:
    box, slider = browser.box("#canvas"), browser.box("#slider")
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for way in (1, -1):
        browser.drag(x, y, way * box["width"] / 4, way * 60, 120)
        for _ in range(60):
            browser.mouse("mouseWheel", x, y, deltaX=0, deltaY=-4 * way, modifiers=2)
    browser.drag(slider["x"] + 10, slider["y"] + 15, slider["width"] - 20, 0, 180)


def measure(page: Path, width: int, density: float) -> None:
    starts = []
    for _ in range(STARTS):
        with Browser() as browser:
            browser.open(page, width, 720, density)
            starts.append(browser.run("performance.now()"))
    with Browser() as browser:
        browser.open(page, width, 720, density)
        browser.run(WATCH)
        move(browser)
        gaps, longest = browser.run("[gaps, longest]")
    # Frames come on the display's beat, so one that is late takes two.
    timely = sum(gap < 1.5 * 1000 / 60 for gap in gaps) / len(gaps)
    print(f"{width} pixels wide at density {density}: first labels after {statistics.median(starts):.0f} ms; "
          f"{100 * timely:.1f} % of {len(gaps)} frames in time; longest task over 50 ms: {longest:.0f} ms")


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    code = b"".join(path.read_bytes() for path in (build / "web/page").glob("*.min.*"))
    print(f"the engine and the page's code: {len(gzip.compress(code)) / 1000:.0f} kB gzipped")
    with tempfile.TemporaryDirectory() as folder:
        marks, page = Path(folder, "marks.csv"), Path(folder, "page.html")
        write_marks(marks)
        for source in [*sys.argv[2:], str(marks)]:
            flags = ["--store", f"{folder}/store", *(["--weight", "cost"] if source == str(marks) else [])]
            subprocess.run([build / "glidemap", "render", source, "-o", page, *flags], check=True,
                           capture_output=True)
            print(f"the page of {Path(source).name}: {page.stat().st_size / 1000:.0f} kB")
        measure(page, 1280, 1)
        measure(page, 360, 2)


if __name__ == "__main__":
    main()
