"""Text files as C++ source."""

def texact_embed(name, srcs):
    """Makes NAME.inc, with one initialiser for each file: {"its name", "its text"},."""
    native.genrule(
        name = name,
        srcs = srcs,
        outs = [name + ".inc"],
        cmd = """for file in $(SRCS); do
            printf '{"%s", R"embedded(' "$$(basename "$$file")"
            cat "$$file"
            echo ')embedded"},'
        done >$@""",
    )
