"""Lets a program load some of its libraries only when it first calls them.

    late_libraries.py FLAGS_FILE ARCHIVE… LIBRARY…

It writes flags for the linker, which send each call from the program's archives to those libraries
through a stub. As the stubs are a shared library, the loader asks each for its function only at the
first call.
"""
import subprocess
import sys
from pathlib import Path

STUB = """
static void *find_{name}(void) {{ return dlsym(dlopen("{library}", RTLD_LAZY), "{name}"); }}
void __wrap_{name}(void) __attribute__((ifunc("find_{name}")));
"""


def symbols(*arguments: str) -> set[str]:
    listed = subprocess.check_output(["nm", "--format=just-symbols", *arguments], text=True)
    return {symbol.split("@")[0] for symbol in listed.split()}


def main(flags: str, *files: str) -> None:
    called = symbols("--undefined-only", *(file for file in files if file.endswith(".a")))
    late = {name: Path(file).resolve() for file in files if file.endswith(".so")
            for name in sorted(called & symbols("--dynamic", "--defined-only", file))}
    source = "#include <dlfcn.h>\n" + "".join(STUB.format(name=name, library=late[name]) for name in late)
    stubs = Path(flags).with_suffix(".so").resolve()
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", stubs], input=source, text=True, check=True)
    Path(flags).write_text(f'-z lazy "{stubs}"\n' + "".join(f"--wrap={name}\n" for name in late))


if __name__ == "__main__":
    main(*sys.argv[1:])
