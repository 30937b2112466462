//! How the library's enums are spelt in flags and files.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use skinlight::{
    DebugView, DepthEncoding, LightKind, MatteMode, Method, NormalEncoding, NormalSpace, Quality, SpecularMode,
    Transmittance, YDirection,
};

/// An enum with a name for each value.
pub trait Named: Copy + PartialEq + Send + Sync + 'static {
    /// Every value, with its name.
    const ALL: &'static [(&'static str, Self)];
    /// Other names that are read, but never written.
    const SYNONYMS: &'static [(&'static str, Self)] = &[];

    /// The value's name.
    fn name(self) -> Option<&'static str> {
        Self::ALL.iter().find(|(_, value)| *value == self).map(|(name, _)| *name)
    }

    /// The value of that name. Case does not count, and a hyphen stands for an underscore.
    fn from_name(name: &str) -> Option<Self> {
        let plain = |name: &str| name.trim().to_lowercase().replace('-', "_");
        let mut known = Self::ALL.iter().chain(Self::SYNONYMS);
        known.find(|(known, _)| plain(known) == plain(name)).map(|(_, value)| *value)
    }

    /// Reads a flag's value.
    fn parser() -> impl TypedValueParser<Value = Self> {
        PossibleValuesParser::new(Self::ALL.iter().chain(Self::SYNONYMS).map(|(name, _)| *name))
            .try_map(|name| Self::from_name(&name).ok_or("unknown name"))
    }
}

macro_rules! names {
    ($($kind:ty { $($name:literal => $value:ident),* $(,)? } $(| { $($synonym:literal => $same:ident),* })?)*) => {
        $(impl $crate::names::Named for $kind {
            const ALL: &'static [(&'static str, Self)] = &[$(($name, Self::$value)),*];
            $(const SYNONYMS: &'static [(&'static str, Self)] = &[$(($synonym, Self::$same)),*];)?
        })*
    };
}
pub(crate) use names;

names! {
    Method {
        "default" => Default, "gaussians" => Gaussians, "jittered" => Jittered, "separable" => Separable, "disc" => Disc,
    } | { "pyramid" => Default }
    Quality { "low" => Low, "medium" => Medium, "high" => High }
    Transmittance { "volume" => Volume, "gathered" => Gathered, "single-tap" => SingleTap, "off" => Off }
    DebugView {
        "none" => None, "matte" => Matte, "linear-depth" => LinearDepth, "kernel-size" => KernelSize,
        "thickness" => Thickness, "scattering" => Scattering,
    }
    DepthEncoding {
        "zero-to-one" => ZeroToOne, "negative-one-to-one" => NegativeOneToOne, "linear" => Linear, "radial" => Radial,
    }
    YDirection { "up" => Up, "down" => Down }
    LightKind { "directional" => Directional, "point" => Point, "spot" => Spot }
    MatteMode { "strength" => Strength, "width" => Width }
    SpecularMode { "separate" => Separate, "included" => Included }
    NormalEncoding { "signed" => Signed, "unsigned" => Unsigned, "octahedral" => Octahedral }
    NormalSpace { "world" => World, "view" => View }
}

/// A value that is stored as its name, with underscores where a flag has hyphens.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Name<T>(pub T);

impl<T: Named> Serialize for Name<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let name = self.0.name().ok_or_else(|| ser::Error::custom("a setting has no name to store"))?;
        serializer.serialize_str(&name.replace('-', "_"))
    }
}

impl<'de, T: Named> Deserialize<'de> for Name<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        T::from_name(&name).map(Name).ok_or_else(|| {
            let known: Vec<_> = T::ALL.iter().map(|(name, _)| format!("`{}`", name.replace('-', "_"))).collect();
            de::Error::custom(format!("unknown value `{name}`, expected one of {}", known.join(", ")))
        })
    }
}

/// The candidate that `word` is most likely a misspelling of.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let scored = candidates.into_iter().map(|known| (strsim::jaro_winkler(&word, &known.to_lowercase()), known));
    scored.filter(|(score, _)| *score > 0.75).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, known)| known)
}
