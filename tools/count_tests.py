"""Counts the test cases of Bazel runs, given their build event files."""

import collections
import json
import sys
import urllib.parse
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator


def outcomes(events_path: str) -> Iterator[str]:
    with open(events_path, encoding="utf-8") as events:
        results = [json.loads(line).get("testResult") for line in events]
    for result in (each for each in results if each):
        found: list[str] = []
        for output in result.get("testActionOutput", []):
            if output["name"] == "test.xml":
                path = urllib.parse.unquote(urllib.parse.urlparse(output["uri"]).path)
                found += map(outcome, ElementTree.parse(path).iter("testcase"))
        # A crash leaves no record of the case in which it happened.
        if result["status"] != "PASSED" and "failed" not in found:
            found.append("failed")
        yield from found


def outcome(case: ElementTree.Element) -> str:
    if case.find("failure") is not None or case.find("error") is not None:
        return "failed"
    return "passed" if case.find("skipped") is None else "skipped"


def main() -> None:
    counts = collections.Counter(each for path in sys.argv[1:] for each in outcomes(path))
    print(", ".join(f"{counts[each]} {each}" for each in ("passed", "failed", "skipped")))


if __name__ == "__main__":
    main()
