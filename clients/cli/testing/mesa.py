"""Asks the system's Mesa what it has, without texact, so that no fault of texact's skips a test.

As a program, it prints the GL_VERSION of `gl` or `gles1`, or exits with 1 if there is none.
"""

import ctypes
import functools
import os
import re
import subprocess
import sys

# For eglBindAPI.
APIS = {"gl": 0x30A2, "gles1": 0x30A0}
GL_VERSION = 0x1F02


def ask(api: str) -> bytes | None:
    os.environ.update(EGL_PLATFORM="surfaceless", LIBGL_ALWAYS_SOFTWARE="1")
    egl = ctypes.CDLL("libEGL.so.1")
    for function in [egl.eglGetDisplay, egl.eglCreateContext, egl.eglGetProcAddress]:
        function.restype = ctypes.c_void_p
    display = ctypes.c_void_p(egl.eglGetDisplay(None))
    egl.eglInitialize(display, None, None)
    egl.eglBindAPI(APIS[api])
    context = egl.eglCreateContext(display, None, None, None)
    if not context or not egl.eglMakeCurrent(display, None, None, ctypes.c_void_p(context)):
        return None
    get_string = ctypes.CFUNCTYPE(ctypes.c_char_p, ctypes.c_uint)
    version: bytes = get_string(egl.eglGetProcAddress(b"glGetString"))(GL_VERSION)
    return version


@functools.cache
def version(api: str) -> str:
    """Empty if there is none. It asks in a process of its own, so this one loads no driver."""
    return subprocess.run([sys.executable, __file__, api], capture_output=True, text=True,
                          env={"PATH": os.defpath}).stdout


def release() -> int:
    """The first number of Mesa's own version."""
    return int(re.findall(r"Mesa (\d+)", version("gl"))[0])


if __name__ == "__main__":
    print((ask(sys.argv[1]) or sys.exit(1)).decode())
