"""The conformance suite as a Bazel test."""

load("@rules_cc//cc:defs.bzl", "cc_test")
load("//conformance/drivers:kinds.bzl", "LIBRARY_KINDS")

def _is_label(text):
    return text.startswith("//") or text.startswith(":") or text.startswith("@")

def _argument(flag, value):
    # Bazel expands variables in a test's arguments, and then splits them as a shell would.
    return "'{}={}'".format(flag, value.replace("'", "'\\''"))

def texact_conformance_test(
        name,
        driver,
        level = "quick",
        filter = None,
        baseline = None,
        scenes = [],
        skips = None,
        flakes = None,
        seed = 0,
        renderer = None,
        **kwargs):
    """Judges a driver, with one GoogleTest case for each conformance case.

    The results and the report are among the test's undeclared outputs.

    Args:
      name: The test's name.
      driver: What `texact check --driver` takes. A library may be a label, as in
        "egl://gl:libEGL.so". A label alone is a plug-in.
      level: "quick", "full" or "exhaustive".
      filter: Only the cases that match; commas separate several patterns.
      baseline: The label of the failures to expect.
      scenes: Labels of scenes to judge in place of the suite. Their PNG files go in `data`.
      skips: The label of a skip list.
      flakes: The label of a flake list.
      seed: For the random scenes of the full level.
      renderer: A regular expression. The test fails unless it matches some part of GL_RENDERER.
      **kwargs: For the test rule: `shard_count`, `size`, `data`, `env`, `tags` and so on.
    """
    data = list(scenes)
    kind, _, library = ("plugin:" + driver if _is_label(driver) else driver).partition(":")
    if kind.partition("@")[0] in LIBRARY_KINDS and _is_label(library):
        data.append(library)
        driver = "{}:./$(rootpath {})".format(kind, library)
    args = [_argument("--driver", driver), "--level=" + level, "--seed={}".format(seed)]
    if filter:
        args.append(_argument("--filter", filter.replace("$", "$$")))
    if renderer:
        args.append(_argument("--renderer", renderer.replace("$", "$$")))
    for flag, label in [("--baseline", baseline), ("--skips", skips), ("--flakes", flakes)]:
        if label:
            data.append(label)
            args.append(_argument(flag, "$(rootpath {})".format(label)))
    args += ["$(rootpaths {})".format(scene) for scene in scenes]
    cc_test(
        name = name,
        args = args + kwargs.pop("args", []),
        data = depset(data + kwargs.pop("data", [])).to_list(),
        deps = [Label("//clients/bazel:test_main")],
        **kwargs
    )
