"""Uses a page as a reader would, and fails where it does not behave.

    drive_page.py SCENARIO PAGE [ARGUMENT…]
"""

import base64
import gzip
import json
import re
import sys
from pathlib import Path
from typing import Any

from browser import Browser

WIDTHS = (360, 1280)
CTRL = 2

# In every frame: two labels overlap when they share a hundredth of the smaller one.
WATCH = """
window.seen = {frames: 0, fading: 0, places: new Set(), overlaps: []};
(function watch() {
    const labels = glidemap.labels();
    seen.frames += labels.length > 1;
    seen.fading += labels.some(label => label.opacity < 1);
    labels.forEach((a, i) => {
        seen.places.add([a.text, a.x, a.y].join());
        for (const b of labels.slice(0, i)) {
            const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
            const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
            if (across > 0 && across * down >= 0.01 * Math.min(a.width * a.height, b.width * b.height))
                seen.overlaps.push([a, b]);
        }
    });
    requestAnimationFrame(watch);
})()"""

# The middles of the red, the green and the blue pixels, from a height on.
FIND_COLOURS = """(async (source, top) => {
    if (typeof source === 'string')
        await (source = Object.assign(new Image(), {src: source})).decode();
    const context = new OffscreenCanvas(source.width, source.height).getContext('2d');
    context.drawImage(source, 0, 0);
    const {data} = context.getImageData(0, 0, source.width, source.height);
    return [0, 1, 2].map(own => {
        let x = 0, y = 0, count = 0;
        for (let i = top * source.width; i < data.length / 4; i++) {
            if ([0, 1, 2].every(other => other === own || data[4 * i + own] > data[4 * i + other] + 120))
                [x, y, count] = [x + i % source.width, y + Math.floor(i / source.width), count + 1];
        }
        return [x / count, y / count];
    });
})"""


def texts(browser: Browser) -> list[str]:
    return sorted(label["text"] for label in browser.run("glidemap.labels()"))


def words(browser: Browser, selector: str) -> str:
    return str(browser.run(f"document.querySelector('{selector}').textContent"))


def middle(box: dict[str, float]) -> tuple[float, float]:
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def assert_glided(browser: Browser) -> None:
    seen = browser.run("({...seen, places: seen.places.size})")
    assert not seen["overlaps"], seen["overlaps"][:3]
    assert seen["frames"] > 30 and seen["fading"] > 0 and seen["places"] > 60, seen
    assert browser.run("document.documentElement.scrollWidth <= innerWidth")


def explore(browser: Browser, page: Path) -> None:
    for width in WIDTHS:
        browser.open(page, width, 720)
        browser.run(WATCH)
        assert words(browser, "#caption") == "Everywhere"
        slider, (x, y) = browser.box("#slider"), middle(browser.box("#canvas"))
        browser.drag(slider["x"] + 0.3 * slider["width"], middle(slider)[1], 0.3 * slider["width"], 0, 20)
        assert "2021" in words(browser, "#moment")
        browser.drag(x, y, -90, 40, 15)
        for way in (-1, -1, -1, -1, 1, 1, 1, -1):
            browser.mouse("mouseWheel", x, y, deltaX=0, deltaY=40 * way, modifiers=CTRL)
            browser.frames(3)
        browser.click_on("#next")
        browser.frames(20)
        assert words(browser, "#caption") == "Only the fires"
        browser.run("glidemap.showScene(2)")
        assert texts(browser) and all(text.startswith("fire") for text in texts(browser)), texts(browser)
        assert_glided(browser)


def play(browser: Browser, page: Path) -> None:
    for width in WIDTHS:
        browser.open(page, width, 720)
        browser.run(WATCH)
        browser.click_on("#all")
        browser.rest()
        browser.click_on("#play")
        moments = set[str]()
        while len(moments) < 5:
            moments.add(words(browser, "#moment"))
            browser.frames(5)
        assert_glided(browser)


def labels_at(browser: Browser, page: Path, *times: str) -> None:
    """Prints the moment and the labels at each time."""
    browser.open(page, 900, 600)
    for time in times:
        browser.run(f"glidemap.setTime({json.dumps(time)})")
        print(f"{words(browser, '#moment')}: {'|'.join(texts(browser))}")


def match(browser: Browser, page: Path, picture: str) -> None:
    """The page has a red, a green and a blue dot, which lie to each other as in the picture."""
    browser.open(page, 1280, 720)
    address = "data:image/png;base64," + base64.b64encode(Path(picture).read_bytes()).decode()
    drawn = browser.run(f"{FIND_COLOURS}(document.querySelector('#canvas'), 0)")
    printed = browser.run(f"{FIND_COLOURS}('{address}', 110)")
    box = browser.box("#canvas")
    for (x, y), (own_x, own_y) in zip(drawn, printed):
        assert abs(box["x"] + x - own_x) < 1.5, (drawn, printed)
        assert abs(y - drawn[0][1] - (own_y - printed[0][1])) < 1.5, (drawn, printed)
        # The time's controls may take some of the height.
        assert abs(box["y"] + y - own_y) < 30, (drawn, printed)


def tap(browser: Browser, page: Path, start: str) -> None:
    """Prints all words of the page, with the details of the label that starts so."""
    browser.open(page, 900, 600)
    label = next(own for own in browser.run("glidemap.labels()") if own["text"].startswith(start))
    browser.click(*middle(label))
    assert browser.run("document.querySelectorAll('body script').length") == 2
    assert browser.run("document.querySelectorAll('img, main i').length === 0 && !window.hacked")
    for selector in ("title", "h1", "#subtitle", "#key", "#card", "#rows", "footer"):
        print(f"{selector}: {words(browser, selector)}")
    print("labels:", "|".join(texts(browser)))


def switch(browser: Browser, page: Path) -> None:
    """Prints the subtitle and the labels, before and after the key's first entry is switched off."""
    browser.open(page, 900, 600)
    for _ in range(2):
        print(f"{words(browser, '#subtitle')}: {'|'.join(texts(browser))}")
        browser.click_on("#key button")
        browser.rest()


def touch(browser: Browser, starts: list[tuple[float, float]], ways: list[tuple[float, float]]) -> None:
    for step in range(9):
        points = [{"x": x + across * step / 8, "y": y + down * step / 8, "id": number}
                  for number, ((x, y), (across, down)) in enumerate(zip(starts, ways))]
        browser.call("Input.dispatchTouchEvent", type="touchMove" if step else "touchStart",
                     touchPoints=points)
    browser.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])


def embed(browser: Browser, page: Path) -> None:
    article = Path("article.html")
    markup = page.read_text().replace("&", "&amp;").replace('"', "&quot;")
    article.write_text(f'<body style="margin:0;height:3000px"><iframe srcdoc="{markup}" '
                       'style="border:0;width:340px;height:600px"></iframe>')
    browser.resize(360, 640, 2)
    browser.call("Emulation.setTouchEmulationEnabled", enabled=True)
    browser.load(article)
    browser.run("(window.glidemap = frames[0].glidemap).ready")
    assert browser.run("frames[0].document.querySelector('#canvas').width") == 2 * (340 - 24)
    first = browser.run("glidemap.labels()")
    for uses_wheel in (True, False):
        if uses_wheel:
            browser.mouse("mouseWheel", 170, 300, deltaX=0, deltaY=60)
        else:
            touch(browser, [(170, 300)], [(0, -60)])
        browser.rest()
        assert browser.run("scrollY") > 20 and browser.run("glidemap.labels()") == first
        browser.run("scrollTo(0, 0)")
    touch(browser, [(150, 300), (190, 300)], [(-40, 0), (40, 0)])
    browser.rest()
    assert browser.run("glidemap.labels()") != first and browser.run("visualViewport.scale") == 1


def access(browser: Browser, page: Path) -> None:
    browser.call("Emulation.setEmulatedMedia",
                 features=[{"name": "prefers-reduced-motion", "value": "reduce"}])
    browser.open(page, 320, 640)
    browser.run(WATCH)
    first = browser.run("glidemap.labels()")
    browser.run("document.querySelector('#canvas').focus()")
    browser.press("Enter")
    assert words(browser, "#card") and words(browser, "#rows th")
    for key in ("+", "ArrowLeft"):
        before = browser.run("glidemap.labels()")
        browser.press(key)
        browser.rest()
        assert browser.run("glidemap.labels()") != before
    browser.run("glidemap.showScene(2)")
    assert first and browser.run("seen.fading") == 0
    assert browser.run("document.documentElement.scrollWidth <= innerWidth")
    assert browser.run("[...document.querySelectorAll('button')].every(b => b.ariaLabel || b.textContent)")

    browser.call("Emulation.setScriptExecutionDisabled", value=True)
    browser.load(page)
    assert browser.box("img")["height"] > 150 and browser.box("main")["height"] == 0
    assert "Everywhere" in browser.run("document.querySelector('img').alt")


def data_of(page: Path) -> Any:
    found = re.search(r'octet-stream">(.*?)<', page.read_text())
    assert found
    data = json.loads(gzip.decompress(base64.b64decode(found[1])))
    del data["worker"]
    return data


def main() -> None:
    scenario, page = sys.argv[1], Path(sys.argv[2])
    if scenario == "unpack":
        print(json.dumps(data_of(page), ensure_ascii=False))
        return
    with Browser() as browser:
        globals()[scenario](browser, page, *sys.argv[3:])
        assert not browser.errors and not browser.requests, (browser.errors, browser.requests)


if __name__ == "__main__":
    main()
