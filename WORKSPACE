workspace(name = "texact")

load("//bazel:dependencies.bzl", "texact_dependencies")

texact_dependencies()
