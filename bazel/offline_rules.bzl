"""Stand-ins for the rule sets that Bazel 4 would download for any C++ test."""

def _wrappers(rules):
    return "\n".join([
        "def {0}(**kwargs):\n    native.{0}(**kwargs)\n".format(rule)
        for rule in rules
    ])

_FILES = {
    "remote_coverage_tools": {
        "BUILD": """filegroup(
    name = "coverage_report_generator",
    visibility = ["//visibility:public"],
)
""",
    },
    "rules_cc": {
        "cc/BUILD": "",
        "cc/defs.bzl": _wrappers([
            "cc_binary",
            "cc_import",
            "cc_library",
            "cc_test",
            "cc_toolchain",
            "cc_toolchain_suite",
        ]),
    },
    "rules_java": {
        "java/BUILD": "",
        "java/defs.bzl": _wrappers([
            "java_binary",
            "java_import",
            "java_library",
            "java_runtime",
            "java_test",
            "java_toolchain",
        ]),
    },
}

def _offline_rules_impl(ctx):
    for path, content in _FILES[ctx.name].items():
        ctx.file(path, content)

offline_rules = repository_rule(
    implementation = _offline_rules_impl,
    doc = "Writes thin wrappers over the native rules, for the rule set of this name.",
)
