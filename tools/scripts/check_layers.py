"""Fails if a file includes one from a later folder, names a family where none may, or defines a
type that another header defines."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The layers are in the order of docs/reference/architecture.md.
# A file belongs to the longest folder here that holds it.
LAYERS = """
renderer/api renderer/text renderer/file renderer/graphics renderer/font
renderer/layout renderer/artwork renderer/reading renderer/fit renderer/raster
renderer/values renderer/expression renderer/page renderer/preview
bridge/api bridge/os bridge/chip bridge/port
bridge/ht1621/protocol bridge/ht1621/bus bridge/ht1621/driver bridge/ht1621/emulator
bridge/ht1621/diagnosis bridge/ht1621
bridge/i2c/protocol bridge/i2c/emulator bridge/i2c/bus bridge/i2c/driver bridge/i2c
bridge/panel bridge/screen bridge/source bridge/service
bridge/remote/socket bridge/remote/http bridge/remote/mqtt bridge/daemon bridge/library
tools/workshop/draft tools/workshop/table tools/workshop/survey tools/workshop/capture
tools/workshop/learn tools/workshop/editor tools/workshop/export tools/workshop/scenario
tools/cli tools/commands
""".split()
FAMILIES = ("bridge/ht1621/", "bridge/i2c/")
WITHOUT_FAMILY = (
    "bridge/screen/",
    "bridge/source/",
    "bridge/service/",
    "bridge/remote/",
    "bridge/daemon/",
    "tools/cli/",
)


def layer_of(path: str) -> int | None:
    holders = [layer for layer in LAYERS if path.startswith(layer + "/")]
    return LAYERS.index(max(holders, key=len)) if holders else None


def faults_in(path: str) -> list[str]:
    own = layer_of(path)
    if own is None:
        return [f"{path}: its folder has no place in tools/scripts/check_layers.py"]
    faults = []
    for included in re.findall(r'#include "(.+)"', (ROOT / path).read_text()):
        if (layer_of(included) or 0) > own:
            faults.append(f"{path}: includes {included}, whose folder stands after its own")
        if path.startswith(WITHOUT_FAMILY) and included.startswith(FAMILIES):
            faults.append(f"{path}: includes {included}, but must serve every family of chips")
    return faults


def types_defined_twice(paths: list[Path]) -> list[str]:
    """The linker would mix up the members of two such types, without a word."""
    homes: dict[str, Path] = {}
    return [
        f"{path}: defines {name}, as {homes[name]} does"
        for path in paths
        if path.suffix == ".hpp"
        for name in re.findall(r"^(?:struct|class|enum class) (\w+) [:{]", path.read_text(), re.M)
        if homes.setdefault(name, path) != path
    ]


def main() -> int:
    paths = [
        path
        for top in ("renderer", "bridge", "tools/workshop", "tools/cli", "tools/commands")
        for path in sorted((ROOT / top).rglob("*.[ch]pp"))
    ]
    faults = [fault for path in paths for fault in faults_in(str(path.relative_to(ROOT)))]
    faults += types_defined_twice(paths)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
