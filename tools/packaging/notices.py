"""Prints, as Markdown, the licences of everything that is linked into the shipped binaries."""

import argparse
import json
import os
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

LINUX = "x86_64-unknown-linux-gnu"
WINDOWS = "x86_64-pc-windows-gnu"
LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
MINGW_COPYRIGHT = Path("/usr/share/doc/mingw-w64-common/copyright")

INTRODUCTION = """# Third-party notices

The binaries hold code from the crates below, and from Rust's standard library (copyright the Rust Project
Contributors, MIT OR Apache-2.0). The Windows library also holds parts of the MinGW-w64 runtime, and of GCC's under the
GCC Runtime Library Exception. A crate that comes without a text is used under the standard text of its licence.

| crate | licence | authors |
| --- | --- | --- |"""


def cargo(*arguments: str) -> str:
    command = [os.environ.get("CARGO", "cargo"), *arguments, "--locked", "--quiet"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def linked_crates(target: str, with_cli: bool) -> list[dict[str, Any]]:
    """The whole workspace is resolved, as in the build, since the CLI can turn on features of the library's crates."""
    edges = ["--edges", "normal,no-proc-macro", "--prefix", "none"]
    trees = cargo("tree", "--workspace", "--target", target, *edges).split("\n\n")
    wanted = [tree for tree in trees if with_cli or tree.startswith("skinlight ")]
    names = {tuple(line.split()[:2]) for tree in wanted for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [crate for crate in packages if crate["source"] and (crate["name"], "v" + crate["version"]) in names]


def licence_texts(folder: Path) -> list[str]:
    """A crate's licence files, and those of any fonts that it embeds."""
    files = [
        path
        for path in sorted([*folder.glob("*"), *folder.glob("*/*")])
        if path.is_file()
        and path.suffix != ".rs"
        and (LICENCE_FILE.search(str(path.relative_to(folder))) or path.match("fonts/*.txt"))
    ]
    return [path.read_text(encoding="utf-8", errors="replace").strip("\n") for path in files]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cli", action="store_true", help="the CLI is shipped beside the libraries")
    crates = linked_crates(LINUX, with_cli=parser.parse_args().cli) + linked_crates(WINDOWS, with_cli=False)

    print(INTRODUCTION)
    users: dict[str, list[str]] = defaultdict(list)
    for name, crate in sorted({f"{crate['name']} {crate['version']}": crate for crate in crates}.items()):
        texts = licence_texts(Path(crate["manifest_path"]).parent)
        if not crate["license"] and not texts:
            raise SystemExit(f"{name} states no licence")
        authors = ", ".join(re.sub(r"\s*<.*", "", author) for author in crate["authors"])
        print(f"| {name} | {crate['license'] or 'see below'} | {authors} |")
        for text in dict.fromkeys(texts):
            users[text].append(name)
    if MINGW_COPYRIGHT.exists():
        users[MINGW_COPYRIGHT.read_text(encoding="utf-8")].append("MinGW-w64")

    for text, names in users.items():
        print(f"\n## {', '.join(names)}\n\n````text\n{text}\n````")


if __name__ == "__main__":
    main()
