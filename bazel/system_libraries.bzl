"""Makes the system's libraries available as `@texact_system//:NAME`."""

# Target name: (pkg-config modules, libraries that ship no .pc file).
_LIBRARIES = {
    "absl": (["absl_status", "absl_statusor", "absl_str_format", "absl_strings", "absl_time"], []),
    "benchmark": (["benchmark"], []),
    "grpc": (["grpc++"], []),
    "grpc_reflection": (["grpc++"], ["grpc++_reflection"]),
    "gtest": (["gmock"], []),
    "gtest_main": (["gmock_main"], []),
    "highway": (["libhwy"], []),
    "png": (["libpng"], []),
    "protobuf": (["protobuf"], []),
    "re2": (["re2"], []),
}

_TOOLS = ["protoc", "grpc_cpp_plugin"]

_TARGET = """cc_library(
    name = "{name}",
    linkopts = {linkopts},
    visibility = ["//visibility:public"],
)
"""

def _link_flags(ctx, modules):
    result = ctx.execute(["pkg-config", "--libs"] + modules)
    if result.return_code != 0:
        fail("pkg-config cannot find {}; tools/setup installs it.\n{}".format(
            ", ".join(modules),
            result.stderr,
        ))
    return {flag: None for flag in result.stdout.strip().split(" ") if flag}.keys()

def _system_libraries_impl(ctx):
    build = ['load("@rules_cc//cc:defs.bzl", "cc_library")\n']
    for name, (modules, extra) in _LIBRARIES.items():
        flags = ["-l" + library for library in extra] + _link_flags(ctx, modules)
        build.append(_TARGET.format(name = name, linkopts = repr(flags)))
    for tool in _TOOLS:
        path = ctx.which(tool)
        if not path:
            fail("{} is not on PATH; tools/setup installs it.".format(tool))
        ctx.symlink(path, tool)
    ctx.symlink(ctx.os.environ.get("TEXACT_GL_XML", "/usr/share/khronos-api/gl.xml"), "gl.xml")
    build.append("exports_files({})\n".format(repr(_TOOLS + ["gl.xml"])))
    ctx.file("BUILD.bazel", "\n".join(build))

system_libraries = repository_rule(
    implementation = _system_libraries_impl,
    doc = "Finds libraries with pkg-config, the protocol compilers on PATH, and the GL registry.",
    environ = ["PKG_CONFIG_PATH", "TEXACT_GL_XML"],
    local = True,
)
