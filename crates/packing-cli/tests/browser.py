"""Tests the page of a plan of boxes in Chromium, which it drives over a pipe.

Usage: python3 browser.py PATH_OF_PACKING [FOLDER_FOR_PICTURES]
Chromium is $CHROMIUM, or `chromium` on the PATH.
"""

import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

NAME = "</script><b id=name>&amp;'"
BOXES = f"name,length,width,height,quantity\n{NAME},40,30,20,9\ncrate,50,40,30,6\nmug,20,20,15,14\n"
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --remote-debugging-pipe --window-size=900,1100"""


class Browser:
    """One tab, through the DevTools protocol."""

    def __init__(self, profile):
        command = [os.environ.get("CHROMIUM", "chromium"), *FLAGS.split(), f"--user-data-dir={profile}"]
        command += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
        # Chromium reads commands from descriptor 3, and answers on 4.
        shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        self.process = subprocess.Popen(shell + command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.events, self.unread, self.session = [], b"", {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1()
            assert more, "Chromium has ended"
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        message = {"id": len(self.events), "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        self.process.stdin.flush()
        while "id" not in (reply := self.receive()):
            pass
        assert "result" in reply, reply
        return reply["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def value(self, expression):
        """An expression's value, once the page has drawn what was due."""
        frame = "await new Promise(requestAnimationFrame);"
        code = f"(async () => {{ const $ = it => document.querySelector(it); {3 * frame} return {expression} }})()"
        return self.call("Runtime.evaluate", expression=code, awaitPromise=True, returnByValue=True)["result"]["value"]

    def press(self, selector, key, code):
        self.value(f"($('{selector}').focus(), 0)")
        self.call("Input.dispatchKeyEvent", type="rawKeyDown", key=key, windowsVirtualKeyCode=code)


def test(browser, page, pictures):
    for domain in ("Page", "Runtime", "Network", "Log"):
        browser.call(f"{domain}.enable")
    browser.call("Page.navigate", url=page.as_uri())
    while not any(it["frame"]["url"] == page.as_uri() for it in browser.seen("Page.frameNavigated")):
        browser.receive()
    while browser.value("document.readyState") != "complete":
        pass
    picture = lambda: browser.value("$('canvas').toDataURL()")
    caption = lambda: browser.value("$('output').textContent")
    assert caption().startswith("Box 29 of 29")
    shown = [picture()]
    (pictures / "screen.png").write_bytes(base64.b64decode(browser.call("Page.captureScreenshot")["data"]))

    x, y = browser.value("(it => [it.x + it.width / 2, it.y + it.height / 2])($('canvas').getBoundingClientRect())")
    for kind, across in (("mousePressed", 0), ("mouseMoved", 90), ("mouseReleased", 90)):
        browser.call("Input.dispatchMouseEvent", type=kind, x=x + across, y=y, button="left", clickCount=1)
    shown.append(picture())
    browser.press("canvas", "ArrowDown", 40)
    shown.append(picture())
    browser.press("input", "Home", 36)
    assert caption().startswith("Empty")
    captions = []
    for _ in range(29):
        shown.append(picture())
        browser.press("input", "ArrowRight", 39)
        captions.append(caption())
    assert len(set(shown)) > 25 and len(set(shown[:4])) == 4, "turning and loading change the picture"
    assert sum(NAME in it for it in captions) == 9 and browser.value("$('#name') === null"), "a name stays text"

    browser.call("Emulation.setEmulatedMedia", media="print")
    assert browser.value("$('canvas').offsetHeight == 0 && $('svg').textContent.includes('Layer 1')")
    (pictures / "paper.png").write_bytes(base64.b64decode(browser.call("Page.captureScreenshot")["data"]))

    assert not browser.seen("Log.entryAdded") and not browser.seen("Runtime.exceptionThrown")
    assert [it["request"]["url"] for it in browser.seen("Network.requestWillBeSent")] == [page.as_uri()]
    other = "Object.assign(document.createElement('script'), {text: 'window.ran = true'})"
    assert browser.value(f"(document.body.append({other}), !window.ran)"), "no other script runs"


def main():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        table, page = Path(folder, "boxes.csv"), Path(folder, "plan.html")
        table.write_text(BOXES)
        options = "--sides 120,80,90 --rotate --algorithm greedy-blocks --output".split()
        subprocess.run([sys.argv[1], "boxes", table, *options, page], check=True)
        browser = Browser(Path(folder, "profile"))
        try:
            test(browser, page, Path(sys.argv[2] if len(sys.argv) > 2 else folder))
        finally:
            browser.process.terminate()
            browser.process.wait()
    print("The page works in Chromium.")


main()
