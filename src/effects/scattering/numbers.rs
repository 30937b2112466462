//! Declares each numeric setting once. Its field, default, range check, flag, JSON key and slider all follow from that.

use std::ops::RangeInclusive;

use super::settings::Settings;

/// One of the numbers in [`Settings`], for a program that builds its own controls or files from the list.
#[derive(Debug)]
#[non_exhaustive]
pub struct NumberSetting {
    /// Its name in `skinlight_scattering` and in `frame.json`.
    pub name: &'static str,
    /// What it does.
    pub help: &'static str,
    /// The values that are accepted.
    pub range: RangeInclusive<f32>,
    /// Where it lies.
    pub value: fn(&mut Settings) -> &mut f32,
}

/// Declares [`Settings`], whose `numbers` are written `name = default, in range;`.
macro_rules! settings {
    (
        $(#[$attribute:meta])*
        pub struct Settings { $($(#[doc = $about:literal])* $field:ident: $kind:ty,)* }
        numbers { $($(#[doc = $help:literal])* $number:ident = $default:literal, in $range:expr;)* }
    ) => {
        $(#[$attribute])*
        pub struct Settings {
            $($(#[doc = $about])* pub $field: $kind,)*
            $($(#[doc = $help])* pub $number: f32,)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($field: Default::default(),)* $($number: $default,)* }
            }
        }

        impl Settings {
            /// Every field that is a plain number. Later releases may add to the list.
            pub const NUMBERS: &[$crate::NumberSetting] = &[$($crate::NumberSetting {
                name: stringify!($number),
                help: concat!($($help),*),
                range: $range,
                value: |settings| &mut settings.$number,
            }),*];
        }
    };
}
pub(super) use settings;
