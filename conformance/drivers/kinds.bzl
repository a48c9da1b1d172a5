"""The kinds of driver, by the names that --driver takes."""

# For each: its window system, as route.h names it, and whether `:LIB` may follow. One that takes
# no library is a preset, which starts the driver of that name in the system's Mesa.
_KINDS = {
    "llvmpipe": ("kEgl", False),
    "softpipe": ("kEgl", False),
    "zink": ("kEgl", False),
    "egl": ("kEgl", True),
    "gles1": ("kEgl", True),
    "glx": ("kGlx", True),
    "osmesa": ("kOsMesa", True),
    "plugin": ("kPlugin", True),
}

LIBRARY_KINDS = [name for name, (_, takes_library) in _KINDS.items() if takes_library]

def driver_kinds(name):
    """Makes NAME.inc, with an initialiser of a DriverKind for each."""
    rows = [
        '{"%s", Route::Kind::%s, %s},' % (kind, system, str(takes_library).lower())
        for kind, (system, takes_library) in _KINDS.items()
    ]
    native.genrule(name = name, outs = [name + ".inc"], cmd = "echo '%s' >$@" % " ".join(rows))
