"""Headless Chromium, driven over its DevTools pipe."""

import base64
import json
import os
import select
import subprocess
import tempfile
from pathlib import Path
from typing import Any

# Ends a test that hangs. Nothing is timed by it.
PATIENCE_S = 120


class Browser:
    """One tab. `requests` and `errors` gather what its page and the page's workers have caused."""

    def __init__(self) -> None:
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        commands, self.sending = os.pipe()
        self.receiving, answers = os.pipe()
        self.process = subprocess.Popen(
            ["bash", "-c", f'exec "$0" "$@" 3<&{commands} 4>&{answers}', "chromium-headless-shell",
             "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe", "--disable-background-networking",
             "--disable-component-update", "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND",
             "--no-proxy-server", f"--user-data-dir={self.profile.name}", "about:blank"],
            pass_fds=(commands, answers), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(answers)
        self.unread = b""
        self.count = 0
        self.session = ""
        self.requests: list[str] = []
        self.errors: list[str] = []
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")

    def __enter__(self) -> "Browser":
        return self

    def __exit__(self, *unused: object) -> None:
        # It ends when its pipe does.
        os.close(self.sending)
        self.process.wait(PATIENCE_S)
        self.profile.cleanup()

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            is_ready = select.select([self.receiving], [], [], PATIENCE_S)[0]
            more = os.read(self.receiving, 1 << 20) if is_ready else b""
            if not more:
                raise RuntimeError(f"the browser does not answer; its errors: {self.errors}")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        method, details = message.get("method"), message.get("params", {})
        if method == "Network.requestWillBeSent" and details["type"] != "Document":
            if not details["request"]["url"].startswith(("data:", "blob:")):
                self.requests.append(details["request"]["url"])
        elif method in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
            self.errors.append(json.dumps(details)[:600])
        return message

    def call(self, method: str, **params: Any) -> Any:
        self.count += 1
        message = {"id": self.count, "method": method, "params": params}
        if self.session:
            message["sessionId"] = self.session
        os.write(self.sending, json.dumps(message).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.count:
            pass
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return answer["result"]

    def run(self, expression: str) -> Any:
        """Waits for it, if it is a promise."""
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{expression}: {answer['exceptionDetails']}; errors: {self.errors}")
        return answer["result"].get("value")

    def resize(self, width: int, height: int, density: float = 1) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=density,
                  mobile=False)

    def load(self, path: Path) -> None:
        self.call("Page.navigate", url=path.resolve().as_uri())
        while self.receive().get("method") != "Page.loadEventFired":
            pass

    def open(self, path: Path, width: int, height: int, density: float = 1) -> None:
        self.resize(width, height, density)
        self.load(path)
        self.run("glidemap.ready")

    def frames(self, count: int) -> None:
        for _ in range(count):
            self.run("new Promise(requestAnimationFrame)")

    def rest(self) -> None:
        """Until no label has changed for a while."""
        self.run("""(async () => {
            for (let same = 0, last; same < 25; ) {
                await new Promise(requestAnimationFrame);
                const now = JSON.stringify(glidemap.labels());
                same = now === last ? same + 1 : 0;
                last = now;
            }
        })()""")

    def box(self, selector: str) -> dict[str, float]:
        return dict(self.run(f"document.querySelector('{selector}').getBoundingClientRect().toJSON()"))

    def mouse(self, kind: str, x: float, y: float, **more: Any) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def click(self, x: float, y: float) -> None:
        for kind in ("mousePressed", "mouseReleased"):
            self.mouse(kind, x, y, button="left", clickCount=1)

    def click_on(self, selector: str) -> None:
        box = self.box(selector)
        self.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def drag(self, x: float, y: float, across: float, down: float, steps: int) -> None:
        self.mouse("mousePressed", x, y, button="left", clickCount=1)
        for step in range(1, steps + 1):
            self.mouse("mouseMoved", x + across * step / steps, y + down * step / steps,
                       button="left", buttons=1)
        self.mouse("mouseReleased", x + across, y + down, button="left", clickCount=1)

    def press(self, key: str) -> None:
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key)

    def screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
