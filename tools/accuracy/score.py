"""Scores `skinlight apply` against path-traced truth, and draws zoomed crops side by side (docs/accuracy-tools.md).

An error is the RMS difference over skin in 8-bit display levels, less the truth's own noise.
"""

import argparse
import itertools
import json
import math
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import exr_files
import numpy as np
from exr_files import Array, display_levels
from PIL import Image, ImageDraw, ImageFont

PEERS = {
    "separable": ["--method", "separable", "--no-transmittance"],
    "separable + tap": ["--method", "separable", "--transmittance", "single-tap"],
    "disc": ["--method", "disc", "--no-transmittance"],
    "disc + tap": ["--method", "disc", "--transmittance", "single-tap"],
}
OURS = {quality: ["--method", "default", "--quality", quality] for quality in ("low", "medium", "high")}
TUNED_SCALES, TUNED_STRENGTHS = (1, 1.4), np.linspace(0, 4, 17)
TILE, LABEL, GAP = 288, 24, 4


@dataclass(frozen=True)
class Scores:
    """One frame's pictures in display levels, and their errors."""

    name: str
    pictures: dict[str, Array]
    errors: dict[str, float]
    changed_outside: int
    # The error to beat: the least of the peers run here and of any `best_peer` in truth.json.
    best_peer: float


def apply(program: Path, folder: Path, flags: list[str]) -> Array:
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch) / "result.exr"
        if subprocess.run([str(program), "apply", str(folder), "-o", str(output), *flags], check=False).returncode:
            raise SystemExit(f"error: {program} failed on {folder} with {' '.join(flags)}")
        return exr_files.read(output)


def tuned_peers(program: Path, folder: Path) -> Iterator[Array]:
    """The peers with the single tap, at each width and transmittance strength that an artist might choose."""
    for method, scale in itertools.product(("separable", "disc"), TUNED_SCALES):
        flags = ["--method", method, "--scale", str(scale), "--transmittance", "single-tap", "--transmittance-strength"]
        without, whole = (apply(program, folder, [*flags, strength]) for strength in "01")
        yield from (without + strength * (whole - without) for strength in TUNED_STRENGTHS)


def score(program: Path, folder: Path, tune_peers: bool) -> Scores:
    truth = json.loads((folder / "truth.json").read_bytes())
    skin = exr_files.read(folder / "matte.exr")[..., 0] > 0
    if not skin.any():
        raise SystemExit(f"error: {folder} shows no skin")
    plain = exr_files.read(folder / "diffuse.exr") + exr_files.read(folder / "specular.exr")
    results = {name: apply(program, folder, flags) for name, flags in (PEERS | OURS).items()}
    changed = max(int((result != plain).any(axis=-1)[~skin].sum()) for result in results.values())
    pictures = {name: display_levels(linear) for name, linear in ({"unprocessed": plain} | results).items()}
    goal = display_levels(exr_files.read(folder / "truth.exr"))

    def error(picture: Array) -> float:
        return math.sqrt(max(float(np.mean((picture - goal)[skin] ** 2)) - truth["noise_rmse"] ** 2, 0))

    errors = {name: error(picture) for name, picture in pictures.items()}
    tuned = [error(display_levels(linear)) for linear in tuned_peers(program, folder)] if tune_peers else []
    best_peer = min(truth.get("best_peer", np.inf), *(errors[name] for name in PEERS), *tuned)
    return Scores(folder.name, pictures | {"truth": goal}, errors, changed, best_peer)


def print_table(frames: list[Scores]) -> None:
    def line(*cells: object) -> None:
        print("|", " | ".join(map(str, cells)), "|")

    columns = ["unprocessed", *PEERS, *OURS]
    line("frame", *columns, "best peer", "changed outside skin")
    line(*["---"] * (len(columns) + 3))
    for frame in frames:
        errors = (f"{frame.errors[name]:.2f}" for name in columns)
        line(frame.name, *errors, f"{frame.best_peer:.2f}", frame.changed_outside)
    ratios = [[max(frame.errors[name], 1e-6) / max(frame.best_peer, 1e-6) for frame in frames] for name in columns]
    line("÷ best peer, geometric mean", *(f"{statistics.geometric_mean(column):.2f}" for column in ratios), "", "")
    line("÷ best peer, worst frame", *(f"{max(column):.2f}" for column in ratios), "", "")


def busiest_window(frame: Scores, side: int) -> tuple[slice, slice]:
    """Where the truth differs most from the unprocessed frame. No method has a say in it."""
    change = ((frame.pictures["truth"] - frame.pictures["unprocessed"]) ** 2).sum(axis=-1, dtype=np.float64)
    area = np.pad(change.cumsum(axis=0).cumsum(axis=1), (1, 0))
    sums = area[side:, side:] - area[:-side, side:] - area[side:, :-side] + area[:-side, :-side]
    top, left = divmod(int(sums.argmax()), sums.shape[1])
    return slice(top, top + side), slice(left, left + side)


def draw_crops(frames: list[Scores], side: int, credit: str) -> Image.Image:
    """A row for each frame. Each peer appears in whichever of its two forms scores better there."""
    row_height = LABEL + TILE + GAP
    sheet = Image.new("RGB", (5 * (TILE + GAP) - GAP, len(frames) * row_height + (LABEL if credit else 0)), "#181818")
    draw, font = ImageDraw.Draw(sheet), ImageFont.load_default(15)
    for row, frame in enumerate(frames):
        window = busiest_window(frame, min(side, *frame.pictures["truth"].shape[:2]))
        peers = [min(name, f"{name} + tap", key=frame.errors.__getitem__) for name in ("separable", "disc")]
        for column, name in enumerate(["unprocessed", *peers, "medium", "truth"]):
            left, top = column * (TILE + GAP), row * row_height
            crop = Image.fromarray(frame.pictures[name][window].round().astype(np.uint8))
            sheet.paste(crop.resize((TILE, TILE), Image.Resampling.NEAREST), (left, top + LABEL))
            title = {"unprocessed": f"{frame.name}: unprocessed", "medium": "default"}.get(name, name)
            error = f"  {frame.errors[name]:.2f}" if name in frame.errors else ""
            draw.text((left + 4, top + 3), title + error, fill="white", font=font)
    draw.text((4, len(frames) * row_height), credit, fill="white", font=font)
    return sheet


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frames", type=Path, nargs="+", help="folders of frames, or folders of such folders")
    parser.add_argument("--program", type=Path, default=Path("target/release/skinlight"), help="the CLI")
    parser.add_argument("--tune-peers", action="store_true", help="fit the peers' settings to each frame's truth")
    parser.add_argument("--crops", type=Path, help="the PNG to write")
    parser.add_argument("--crop-size", type=int, default=96, help="pixels along a crop's side; default 96")
    parser.add_argument("--credit", default="", help="a line under the crops, for the model's author and licence")
    args = parser.parse_args()
    if not args.program.is_file():
        parser.error(f"{args.program} is missing: run `make`")
    folders = [truth.parent for root in args.frames for truth in sorted(root.glob("**/truth.json"))]
    if not folders:
        parser.error(f"found no truth.json under {', '.join(map(str, args.frames))}: run `make frames`")
    frames = [score(args.program.resolve(), folder, args.tune_peers) for folder in folders]
    print_table(frames)
    if args.crops:
        args.crops.parent.mkdir(parents=True, exist_ok=True)
        draw_crops(frames, args.crop_size, args.credit).save(args.crops, optimize=True)


if __name__ == "__main__":
    main()
