"""EXR files as NumPy arrays, the first row at the top."""

from pathlib import Path

import numpy as np
import numpy.typing as npt
import OpenEXR  # type: ignore[import-not-found, import-untyped, unused-ignore]

Array = npt.NDArray[np.floating]


def read_channels(path: Path) -> dict[str, Array]:
    """Every channel of the first part, by name."""
    if not path.is_file():
        raise SystemExit(f"error: {path} is missing")
    channels = OpenEXR.File(str(path), separate_channels=True).channels()
    return {name: channel.pixels.astype(np.float32) for name, channel in channels.items()}


def read(path: Path) -> Array:
    """Rows, columns and either RGB or the first channel."""
    channels = read_channels(path)
    names = list("RGB") if "R" in channels else list(channels)[:1]
    return np.stack([channels[name] for name in names], axis=-1)


def write(path: Path, pixels: Array, dtype: npt.DTypeLike = np.float16) -> None:
    """Three channels as RGB, or one as Y."""
    header = {"type": OpenEXR.scanlineimage, "compression": OpenEXR.ZIP_COMPRESSION}
    name = "RGB" if pixels.ndim == 3 else "Y"
    OpenEXR.File(header, {name: np.ascontiguousarray(pixels, dtype)}).write(str(path))


def display_levels(linear: Array) -> Array:
    """The 8-bit levels of a display with a gamma of 2.2, not rounded. Errors are measured in these."""
    return 255 * np.clip(linear, 0, 1) ** (1 / 2.2)
