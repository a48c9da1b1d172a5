"""Runs a file of pytest tests under the system's Python."""

_LAUNCHER = """#!/bin/sh
exec /usr/bin/python3 -B -m pytest -q -p no:cacheprovider --rootdir=. --confcutdir=. \\
    --basetemp="$TEST_TMPDIR/pytest" --junitxml="$XML_OUTPUT_FILE" \\
    -k "${{TESTBRIDGE_TEST_ONLY:-}}" {} "$@"
"""

def _py_test_impl(ctx):
    launcher = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(launcher, _LAUNCHER.format(ctx.file.src.short_path), is_executable = True)
    runfiles = ctx.runfiles([ctx.file.src] + ctx.files.data)
    for target in ctx.attr.data:
        runfiles = runfiles.merge(target[DefaultInfo].default_runfiles)
    return [DefaultInfo(executable = launcher, runfiles = runfiles)]

texact_py_test = rule(
    implementation = _py_test_impl,
    attrs = {
        "data": attr.label_list(allow_files = True),
        "src": attr.label(allow_single_file = [".py"], mandatory = True),
    },
    test = True,
)
