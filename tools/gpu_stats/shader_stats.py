"""Prints what Mesa's AMD compiler makes of each of skinlight's pipelines, on a null RDNA 2 device that runs nothing."""

import argparse
import json
import os
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

FAMILY = "navi21"
# Our heading for each of RADV's statistics.
COLUMNS = {
    "VGPRs": "VGPRs",
    "SGPRs": "SGPRs",
    "waves a SIMD": "Subgroups per SIMD",
    "instructions": "Instructions",
    "inverse throughput": "Inverse Throughput",
}
SPILLS = ["Spilled SGPRs", "Spilled VGPRs", "Scratch size"]


@dataclass
class Shader:
    """One stage of a pipeline, under the first case that needed it."""

    case: str
    pipeline: str
    stage: str
    statistics: dict[str, int] = field(default_factory=dict)
    # The instructions that fetch from a texture, and whether any branch goes backwards.
    fetches: int = 0
    loops: bool = False

    def spills(self) -> bool:
        return any(self.statistics[name] for name in SPILLS)


def compile_pipelines(program: Path, driver: Path, only: str | None) -> str:
    """The CLI's log, with the driver's statistics in between its lines."""
    manifest = driver.resolve().with_suffix(".json")
    entry = {"library_path": str(driver.resolve()), "api_version": "1.3.0"}
    manifest.write_text(json.dumps({"file_format_version": "1.0.0", "ICD": entry}))
    settings = {
        "VK_ICD_FILENAMES": str(manifest),
        "VK_DRIVER_FILES": str(manifest),
        "RADV_FORCE_FAMILY": FAMILY,
        "RADV_DEBUG": "shaders,shaderstats,nocache",
    }
    command = [str(program.resolve()), "--verbose", "pipelines", *(["--only", only] if only else [])]
    run = subprocess.run(
        command, env=os.environ | settings, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if run.returncode:
        raise SystemExit(f"{run.stdout[-2000:]}\nerror: {' '.join(command)} ended with status {run.returncode}")
    return run.stdout


def parse(log: str) -> list[Shader]:
    shaders: list[Shader] = []
    case = pipeline = ""
    fetches, loops = 0, False
    blocks: set[str] = set()
    # The driver lists every stage before it gives their statistics. The pixel shader's listing exports a colour.
    pixel_listing = (0, False)
    for line in log.splitlines():
        if line.startswith("case: "):
            case = line.removeprefix("case: ")
        elif "building pipeline " in line:
            pipeline = line.split("building pipeline ")[1]
        elif not case:
            continue
        elif line == "disasm:":
            fetches, blocks, loops = 0, set(), False
        elif block := re.fullmatch(r"(BB\d+):", line):
            blocks.add(block[1])
        elif branch := re.match(r"\ts_c?branch\w* (BB\d+)", line):
            loops |= branch[1] in blocks
        elif re.match(r"\timage_(load|sample)", line):
            fetches += 1
        elif line.startswith("\texp mrt"):
            pixel_listing = (fetches, loops)
        elif stage := re.match(r"(\w+) Shader.*:$", line):
            counts = pixel_listing if stage[1] == "Pixel" else (0, False)
            shaders.append(Shader(case, pipeline, stage[1].lower(), {}, *counts))
        elif shaders and (statistic := re.fullmatch(r"([\w -]+): (\d+)", line)):
            shaders[-1].statistics[statistic[1]] = int(statistic[2])
    built = log.count("building pipeline ")
    main_stages = [shader for shader in shaders if shader.stage != "vertex"]
    wanted = {*COLUMNS.values(), *SPILLS}
    if not built or len(main_stages) < built or any(wanted - shader.statistics.keys() for shader in shaders):
        raise SystemExit(f"error: {built} pipelines were built, but RADV's statistics do not cover them all")
    return shaders


def miscounted(log: str, shaders: list[Shader]) -> list[str]:
    """The passes whose stated fetches are not the compiler's. With a loop, the compiler's count is only a lower bound."""
    stated = {name: int(count) for count, name in re.findall(r"^fetches: (\d+) (.*)$", log, re.MULTILINE)}
    checked = [shader for shader in shaders if shader.stage == "pixel" and shader.pipeline in stated]
    if {shader.pipeline for shader in checked} != stated.keys() or not any(shader.fetches for shader in checked):
        raise SystemExit("error: RADV's listings do not cover every draw")
    return [
        f"{shader.case}: {shader.pipeline} states {stated[shader.pipeline]} fetches and has {shader.fetches}"
        for shader in checked
        if shader.fetches > stated[shader.pipeline] or (shader.fetches < stated[shader.pipeline] and not shader.loops)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the CLI")
    parser.add_argument("driver", type=Path, help="null_radv.c as a shared library")
    parser.add_argument("--check", action="store_true", help="fail if a shader spills or miscounts its fetches")
    parser.add_argument("--cycles", type=Path, help="write each shader's cycles here, for `skinlight bench --cycles`")
    parser.add_argument("--only", help="methods, as for `skinlight bench`")
    args = parser.parse_args()
    log = compile_pipelines(args.program, args.driver, args.only)
    shaders = parse(log)
    spilling = [shader for shader in shaders if shader.spills()]
    if args.check:
        for shader in spilling:
            print(f"spills: {shader}")
        print(f"spills: {len(shaders) - len(spilling)} passed, {len(spilling)} failed")
        wrong = miscounted(log, shaders)
        print(*wrong, f"fetch counts: {len(wrong)} failed", sep="\n")
        raise SystemExit(bool(spilling or wrong))
    if args.cycles:
        cycles = {it.pipeline: it.statistics["Inverse Throughput"] for it in shaders if it.stage == "pixel"}
        args.cycles.write_text(json.dumps(cycles, indent=1) + "\n")

    device = next(line for line in log.splitlines() if line.startswith("device: ")).removeprefix("device: ")
    print(f"\n## AMD compiler\n\n{device}. {len(spilling)} of {len(shaders)} shaders spill; the target is none.\n")
    head = ["first needed by", "pipeline", *COLUMNS, "spilled SGPRs, VGPRs, scratch bytes"]
    lines = [head, ["---"] * len(head)]
    for shader in shaders:
        if shader.stage != "vertex" or shader.spills():
            figures = [str(shader.statistics[name]) for name in COLUMNS.values()]
            spills = ", ".join(str(shader.statistics[name]) for name in SPILLS)
            lines.append([shader.case, shader.pipeline, *figures, spills])
    for cells in lines:
        print("|", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
