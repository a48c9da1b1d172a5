"""Faults that public implementations once shipped, each with a case of `quick` that catches it."""

import csv

import pytest

from conftest import skip_without_es

with open("conformance/field/faults.csv", encoding="utf-8") as table:
    FAULTS = [row for row in csv.DictReader(table) if row["case"]]


@pytest.mark.parametrize("row", FAULTS, ids=lambda row: row["fault"])
def test_the_case_fails_only_with_the_fault(texact, row):
    command = ["check", "--driver=plugin:ws/conformance/field/libfield.so", "--diagnosis=0",
               "--jobs=1", "--filter=" + row["case"]]
    environment = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"}
    if row["api"] == "gles1":
        skip_without_es()
        environment["ES"] = "1"
    texact(*command, **environment)
    assert row["case"] + ": Fail" in texact(*command, code=1, FAULT=row["fault"], **environment)
