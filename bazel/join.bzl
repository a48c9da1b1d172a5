"""Compiles a target's source files together.

Most of the time that a file takes goes on the headers that it shares with its neighbours, so
reading them once for several files makes a first build much shorter. The files of one target must
therefore not give two private things the same name.

With `--define=texact_files=apart`, each file is compiled by itself.
"""

# More would leave a core idle, and make a small change slow to build.
_MOST_TOGETHER = 12

def _join_impl(ctx):
    ctx.actions.run_shell(
        command = """for each; do echo "#line 1 \\"$each\\"" && cat "$each" || exit; done >"$OUT" """,
        arguments = [src.path for src in ctx.files.srcs],
        env = {"OUT": ctx.outputs.out.path, "PATH": "/usr/bin:/bin"},
        inputs = ctx.files.srcs,
        outputs = [ctx.outputs.out],
        mnemonic = "JoinSources",
    )

_join = rule(
    implementation = _join_impl,
    attrs = {"out": attr.output(), "srcs": attr.label_list(allow_files = [".cc"])},
)

def joined(name, srcs, apart):
    """Joins a target's C++ files.

    Args:
      name: the target's name.
      srcs: its sources.
      apart: those of them that are compiled by themselves, as their macros would harm others.

    Returns:
      What to compile in place of `srcs`.
    """
    files = sorted([src for src in srcs if src.endswith(".cc") and src not in apart])
    if len(files) < 2:
        return srcs
    count = (len(files) + _MOST_TOGETHER - 1) // _MOST_TOGETHER
    parts = ["%s_part%d.cc" % (name, i + 1) for i in range(count)]
    for i, part in enumerate(parts):
        _join(
            name = part[:-len(".cc")],
            srcs = files[i * len(files) // count:(i + 1) * len(files) // count],
            out = part,
            visibility = ["//visibility:private"],
        )
    return [src for src in srcs if src not in files] + select({
        str(Label("//bazel:files_apart")): files,
        "//conditions:default": parts,
    })
