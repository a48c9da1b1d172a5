"""C++ rules with the project's compiler options.

The options live here because a workspace that depends on texact does not read its .bazelrc.
"""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load(":join.bzl", "joined")

# Contraction is off so that results do not depend on whether the processor can fuse a multiply
# and an add.
COPTS = [
    "-std=c++20",
    "-ffp-contract=off",
    "-Wall",
    "-Wextra",
    "-Wno-missing-field-initializers",
    # In joined files, GCC takes every source for a header.
    "-Wno-subobject-linkage",
] + select({
    # Bazel's default mode does not optimise, and the judge would be many times slower.
    str(Label("//bazel:fastbuild")): ["-O2"],
    "//conditions:default": [],
})

def texact_library(name, srcs = [], apart = [], deps = [], extra_copts = [], **kwargs):
    cc_library(
        name = name,
        srcs = joined(name, srcs, apart),
        copts = COPTS + extra_copts,
        deps = deps + ["@texact_system//:absl"],
        **kwargs
    )

def texact_binary(name, srcs = [], apart = [], **kwargs):
    cc_binary(name = name, srcs = joined(name, srcs, apart), copts = COPTS, **kwargs)

def texact_fuzzer(name, deps):
    """A libFuzzer target, built from NAME.cc. tools/fuzz links and runs it."""
    texact_library(name = name + "_code", srcs = [name + ".cc"], deps = deps + ["//engine/testing:fuzz_input"], alwayslink = True, testonly = True)
    cc_binary(name = name, deps = [name + "_code"], linkopts = ["-fsanitize=fuzzer"], tags = ["manual"], testonly = True)

def texact_test(name, srcs = None, deps = [], size = "small", **kwargs):
    """A GoogleTest binary, built from NAME.cc unless `srcs` says otherwise."""
    cc_test(
        name = name,
        size = size,
        srcs = srcs or [name + ".cc"],
        # Test bodies are large and run once, so optimising them only slows the build.
        copts = COPTS + ["-O0", "-U_FORTIFY_SOURCE"],
        deps = deps + ["@texact_system//:gtest_main"],
        **kwargs
    )
