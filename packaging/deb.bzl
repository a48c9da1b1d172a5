"""The Debian package."""

def texact_deb(name, out, files, trees, **kwargs):
    """Runs make_deb.sh.

    Args:
      name: The rule's name.
      out: The package's file.
      files: For each folder of the package, the labels of the files that go straight into it.
      trees: For a folder, one label, whose files keep their paths below that label's package.
      **kwargs: For the genrule.
    """
    srcs = ["//packaging:control"]
    words = ["$(location //packaging:make_deb.sh) $@ $(location //packaging:control)"]
    for folder, labels in files.items():
        srcs += labels
        words += ["--into=" + folder] + ["$(locations {})".format(label) for label in labels]
    for folder, label in trees.items():
        srcs.append(label)
        words.append("--into={} --from={}/ $(locations {})".format(folder, Label(label).package, label))
    native.genrule(
        name = name,
        srcs = srcs,
        outs = [out],
        cmd = " ".join(words),
        tools = ["//packaging:make_deb.sh", "//packaging:make_man.sh"],
        **kwargs
    )
