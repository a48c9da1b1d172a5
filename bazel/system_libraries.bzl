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

_PATIENCE_SECONDS = 120

# What Bazel gives as the exit code of a command that it had to end.
_TIMED_OUT = 256

_TOO_SLOW = """{} did not answer for {} in {} seconds. pkgconf 1.8 takes exponential time on \
the .pc files of a recent Abseil. Set PKG_CONFIG to another pkg-config."""

_TARGET = """cc_library(
    name = "{name}",
    linkopts = {linkopts},
    visibility = ["//visibility:public"],
    deps = {deps},
)
"""

# Bazel takes no absolute include path, so each is linked into the repository.
_HEADERS = """cc_library(
    name = "{name}",
    includes = ["{name}.d"],
    textual_hdrs = glob(["{name}.d/**/*." + each for each in ["h", "hpp", "inc", "def"]], allow_empty = True),
)
"""

def _flags(ctx, option, modules):
    program = ctx.os.environ.get("PKG_CONFIG") or "pkg-config"
    if "/" not in program and not ctx.which(program):
        fail("{} is not on PATH; tools/setup installs pkg-config.".format(program))
    result = ctx.execute([program, option] + modules, timeout = _PATIENCE_SECONDS)
    if result.return_code == _TIMED_OUT:
        fail(_TOO_SLOW.format(program, ", ".join(modules), _PATIENCE_SECONDS))
    if result.return_code != 0:
        fail("{} cannot find {}; tools/setup installs it.\n{}".format(
            program,
            ", ".join(modules),
            result.stderr,
        ))

    # A space in a path comes escaped.
    words = result.stdout.strip().replace("\\ ", "\t").split(" ")
    return {word.replace("\t", " "): None for word in words if word}.keys()

def _link_flags(ctx, modules):
    flags = _flags(ctx, "--libs", modules)
    flags += ["-Wl,-rpath," + flag[2:] for flag in flags if flag.startswith("-L")]
    return [flag.replace(" ", "\\ ") for flag in flags]

def _system_libraries_impl(ctx):
    build = ['load("@rules_cc//cc:defs.bzl", "cc_library")\n']
    folders = {}
    for name, (modules, extra) in _LIBRARIES.items():
        deps = []
        for flag in _flags(ctx, "--cflags-only-I", modules):
            folder = flag[2:]
            if folder not in folders:
                folders[folder] = "include%d" % len(folders)
                ctx.symlink(folder, folders[folder] + ".d")
                build.append(_HEADERS.format(name = folders[folder]))
            deps.append(":" + folders[folder])
        flags = ["-l" + library for library in extra] + _link_flags(ctx, modules)
        build.append(_TARGET.format(name = name, linkopts = repr(flags), deps = repr(deps)))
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
    environ = ["PKG_CONFIG", "PKG_CONFIG_LIBDIR", "PKG_CONFIG_PATH", "TEXACT_GL_XML"],
    local = True,
)
