//! The key `settings` of `frame.json`. The numbers come from the library's own list.

use serde::de::{self, MapAccess};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use skinlight::Settings;

use super::json::whole;
use crate::names::Name;

/// The keys that are not in [`Settings::NUMBERS`].
const OTHER_KEYS: [&str; 6] = ["method", "quality", "profile", "transmittance", "stretch_alpha", "stretch_beta"];

#[derive(Default)]
pub struct SettingsFile(pub Settings);

impl Serialize for SettingsFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut settings, mut map) = (self.0, serializer.serialize_map(None)?);
        map.serialize_entry("method", &Name(settings.method))?;
        map.serialize_entry("quality", &Name(settings.quality))?;
        map.serialize_entry("profile", &settings.profile)?;
        map.serialize_entry("transmittance", &Name(settings.transmittance))?;
        map.serialize_entry("stretch_alpha", &settings.stretch.alpha)?;
        map.serialize_entry("stretch_beta", &settings.stretch.beta)?;
        for number in Settings::NUMBERS {
            map.serialize_entry(number.name, (number.value)(&mut settings))?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for SettingsFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

#[derive(Deserialize)]
struct Slot(#[serde(deserialize_with = "whole")] u8);

impl<'de> de::Visitor<'de> for SettingsFile {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        let (Self(mut settings), mut seen) = (self, Vec::new());
        while let Some(key) = map.next_key::<String>()? {
            if seen.contains(&key) {
                return Err(de::Error::custom(format!("duplicate key `{key}`")));
            }
            match key.as_str() {
                "method" => settings.method = map.next_value::<Name<_>>()?.0,
                "quality" => settings.quality = map.next_value::<Name<_>>()?.0,
                "profile" => settings.profile = map.next_value::<Slot>()?.0,
                "transmittance" => settings.transmittance = map.next_value::<Name<_>>()?.0,
                "stretch_alpha" => settings.stretch.alpha = map.next_value()?,
                "stretch_beta" => settings.stretch.beta = map.next_value()?,
                name => {
                    let number = Settings::NUMBERS.iter().find(|number| number.name == name);
                    *(number.ok_or_else(|| unknown(name))?.value)(&mut settings) = map.next_value()?;
                }
            }
            seen.push(key);
        }
        Ok(Self(settings))
    }
}

fn unknown<E: de::Error>(key: &str) -> E {
    let known: Vec<_> = OTHER_KEYS.into_iter().chain(Settings::NUMBERS.iter().map(|number| number.name)).collect();
    E::custom(format!("unknown key `{key}`, expected one of `{}`", known.join("`, `")))
}
