"""Opens the web player of a folder in headless Chromium, and saves results.bin there.

Usage: browser.py FOLDER
"""

import functools
import http.server
import os
import pathlib
import shutil
import sys
import threading
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = ["--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic",
         "--no-first-run", "--disable-background-networking", "--disable-component-update",
         "--disable-sync", "--disable-dev-shm-usage", "--no-proxy-server"]


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        """The requests are of no interest."""


def open_browser(downloads: pathlib.Path) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or sys.exit("chromium is not on PATH")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    driver = shutil.which("chromedriver") or sys.exit("chromedriver is not on PATH")
    return webdriver.Chrome(service=Service(driver), options=options)


def main() -> None:
    folder = pathlib.Path(sys.argv[1]).resolve()
    results = folder / "results.bin"
    results.unlink(missing_ok=True)
    handler = functools.partial(QuietHandler, directory=str(folder))
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with open_browser(folder) as browser:
        browser.get(f"http://127.0.0.1:{server.server_port}/index.html")
        status, since = "", time.monotonic()
        while not results.exists():
            time.sleep(1)
            if (now := browser.find_element("id", "status").text) != status:
                status, since = now, time.monotonic()
                if status == "Done.":
                    browser.find_element("id", "results").click()
            if status.startswith("Failed") or time.monotonic() > since + 120:
                sys.exit(f"the page went no further than: {status}")


if __name__ == "__main__":
    main()
