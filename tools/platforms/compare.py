"""Holds one platform's verdicts to the native ones.

Usage: compare.py PLATFORM NATIVE.csv FOREIGN.csv DIFFERENCES.csv

The last has the differences that are understood, as `platform,case,native,foreign`.
"""

import csv
import pathlib
import sys


def rows(path: str) -> list[list[str]]:
    lines = pathlib.Path(path).read_text().splitlines()
    return list(csv.reader(line for line in lines if line and not line.startswith("#")))


def main() -> int:
    platform = sys.argv[1]
    native, foreign = ({name: status for name, status, _ in rows(path)} for path in sys.argv[2:4])
    listed = {name: (here, there) for where, name, here, there in rows(sys.argv[4])
              if where == platform}
    unexpected = 0
    for name, status in native.items():
        seen = (status, foreign.get(name, "missing"))
        if seen != listed.get(name, (status, status)):
            print(platform, name, *seen, sep=",")
            unexpected += 1
    equal = sum(foreign.get(name) == status for name, status in native.items())
    print(f"{equal} of {len(native)} verdicts are equal, and {unexpected} are unexpected")
    return 1 if unexpected or not native else 0


if __name__ == "__main__":
    sys.exit(main())
