"""Compiles .proto files with the system's protoc, to match the system's runtime library."""

load("@rules_cc//cc:defs.bzl", "cc_library")

def _generate_impl(ctx):
    package = "/".join([part for part in [ctx.label.workspace_root, ctx.label.package] if part])
    out = ctx.bin_dir.path + "/" + package
    arguments = ["--proto_path=" + package]
    if ctx.attr.grpc:
        arguments += ["--plugin=protoc-gen-grpc=" + ctx.file._plugin.path, "--grpc_out=" + out]
    else:
        arguments.append("--cpp_out=" + out)
    ctx.actions.run(
        executable = ctx.file._protoc,
        arguments = arguments + [src.path for src in ctx.files.srcs],
        inputs = ctx.files.srcs + ctx.files.imports + [ctx.file._plugin],
        outputs = ctx.outputs.outs,
        mnemonic = "Protoc",
    )
    return [DefaultInfo(runfiles = ctx.runfiles(files = ctx.outputs.outs))]

_generate = rule(
    implementation = _generate_impl,
    attrs = {
        "grpc": attr.bool(),
        "imports": attr.label_list(allow_files = [".proto"]),
        "outs": attr.output_list(),
        "srcs": attr.label_list(allow_files = [".proto"]),
        "_plugin": attr.label(default = "@texact_system//:grpc_cpp_plugin", allow_single_file = True),
        "_protoc": attr.label(default = "@texact_system//:protoc", allow_single_file = True),
    },
)

def texact_proto_library(name, srcs, imports = [], deps = [], grpc = False, **kwargs):
    """A C++ library of the messages in `srcs` or, with `grpc`, of their services.

    Args:
      name: the library's name.
      srcs: .proto files, named as they are imported, relative to this package.
      imports: the other .proto files that `srcs` import.
      deps: the libraries made from `imports`.
      grpc: whether to generate the services in place of the messages.
      **kwargs: passed to cc_library.
    """
    stems = [src[:-len(".proto")] + (".grpc.pb" if grpc else ".pb") for src in srcs]
    headers = [stem + ".h" for stem in stems]
    sources = [stem + ".cc" for stem in stems]
    _generate(
        name = name + "_generated",
        srcs = srcs,
        outs = headers + sources,
        grpc = grpc,
        imports = imports,
    )
    cc_library(
        name = name,
        srcs = sources,
        hdrs = headers,
        copts = ["-std=c++20", "-O1", "-w"],
        includes = ["."],
        deps = deps + ["@texact_system//:protobuf"] + (["@texact_system//:grpc"] if grpc else []),
        **kwargs
    )
