//! Messages use the C header's names, and never wgpu's names or hexadecimal numbers.

use std::path::{Path, PathBuf};

use crate::harness::*;

const HEADER: &str =
    concat!(include_str!("../../include/skinlight.h"), include_str!("../../include/skinlight_unity.h"));

/// A texture that is only described, so that any format can be tried in any role.
#[derive(Clone, PartialEq)]
struct Described(u32, TextureInfo);

impl Describe for Described {
    fn info(&self) -> TextureInfo {
        self.1
    }

    fn is_same(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
}

fn is_missing_from_header(word: &str) -> bool {
    word.starts_with("SKINLIGHT_") && !HEADER.contains(word)
}

/// Hexadecimal, a name such as `Rgba16Float` or `RGBA16F`, or one that only looks like the header's.
fn is_leak(word: &str) -> bool {
    let is_format = word.starts_with(['R', 'B', 'D', 'S']) && word.contains(|letter: char| letter.is_ascii_digit());
    word.starts_with("0x") || word == "wgpu" || is_missing_from_header(word) || (is_format && !word.contains('_'))
}

#[test]
fn refusals_of_formats_channels_and_masks_leak_nothing() {
    use Format::*;
    let formats = [R8Unorm, R32Uint, Rg16Float, Rgba8Snorm, Rgba8Uint, Rgb9e5Ufloat, Depth24Plus, Stencil8];
    let channels = [Channel::R, Channel::G, Channel::B, Channel::A, Channel::Stencil];
    let image = |name, format| Image::new(Described(name, TextureInfo::new(format, 16, 16)));
    let camera = View::facing([16, 16], 1.0).camera();
    let mut messages = std::collections::BTreeSet::new();
    for (format, channel) in formats.into_iter().flat_map(|format| channels.map(|channel| (format, channel))) {
        for role in 0..13 {
            let tried = image(9, format);
            let mut frame = Frame::new(image(0, Rgba16Float), image(1, Rgba16Float));
            let mut map = LightMap::new(frame.color.clone(), frame.output.clone());
            let matte = Matte::new(image(3, R8Uint), Channel::R);
            let skin = frame.scattering.insert(Scattering::new(image(2, Depth32Float), matte, camera));
            match role {
                0 => frame.color = tried,
                1 => frame.output = tried,
                2 => skin.depth = tried,
                3 => skin.matte = Matte::new(tried, channel),
                4 => skin.albedo = Some(tried),
                5 => skin.normals = Some(Normals::new(tried)),
                6 => skin.thickness = Some(ThicknessMap::new(tried, channel)),
                7 => skin.profile_map.insert(ProfileMap::new(tried, channel)).mask = 0xfff,
                8 => (skin.matte.mask, skin.matte.reference) = (0x10, Some(0x21)),
                9 => {
                    skin.lights.push(Light::point([0.0; 3], [1.0; 3]));
                    skin.lights[0].shadow = Some(ShadowMap::new(tried.texture, camera));
                }
                10 => map.light = tried,
                11 => map.kernel_size = Some(KernelSizeMap::new(tried, channel)),
                _ => {
                    let coverage = map.coverage.insert(Matte::new(tried, channel));
                    (coverage.mask, coverage.reference) = (0x10, Some(0x21));
                }
            }
            messages.extend(frame.validate().and(map.validate()).err().map(|error| error.to_string()));
        }
    }
    assert!(messages.len() > 100, "only {} refusals were provoked", messages.len());
    let leaking: Vec<_> = messages.iter().filter(|message| words(message).any(is_leak)).collect();
    assert!(leaking.is_empty(), "{leaking:#?}");
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// This reaches the refusals of the graphics APIs that cannot run here.
#[test]
fn no_message_in_the_source_can_leak() {
    const LEAKS: [&str; 8] = [":#x}", ":#X}", ":#0", ":x}", "format:?}", "channel:?}", "is {:?}", "for {:?}"];
    let mut leaking = Vec::new();
    for file in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let text = std::fs::read_to_string(&file).unwrap();
        let product = text.split("mod tests {").next().unwrap();
        for line in
            product.lines().filter(|line| !line.trim_start().starts_with("//") && !file.ends_with("src/names.rs"))
        {
            let quoted: String = line.split('"').skip(1).step_by(2).collect::<Vec<_>>().join(" ");
            // An internal error is a report for us, and may pass on what wgpu said.
            let blames_wgpu = words(&quoted).any(|word| word == "wgpu") && !line.contains("Internal");
            if LEAKS.iter().any(|leak| line.contains(leak)) || blames_wgpu || words(&quoted).any(is_missing_from_header)
            {
                leaking.push(format!("{}: {}", file.display(), line.trim()));
            }
        }
    }
    assert!(leaking.is_empty(), "{leaking:#?}");
}
