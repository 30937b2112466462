//! The flags that set the effects, for every command that runs them.

use anyhow::{Context, Result};
use clap::{Arg, ArgMatches, Command};
use skinlight::profiles::Profile;
use skinlight::{DebugView, NumberSetting, Quality, Settings, Transmittance};

use crate::capture::find_profile;
use crate::flags::within;
use crate::names::Named;

/// The flags. One that is left out changes nothing.
#[derive(clap::Args)]
#[command(next_help_heading = "Effects")]
pub struct EffectFlags {
    /// The trade between time and accuracy [default: medium].
    #[arg(long, value_parser = Quality::parser())]
    quality: Option<Quality>,
    /// A profile's JSON file, or a preset's name, to use for all of the skin.
    #[arg(long, value_name = "FILE|PRESET")]
    profile: Option<String>,
    /// How light through thin parts is found [default: volume].
    #[arg(long, value_name = "FORM", value_parser = Transmittance::parser())]
    transmittance: Option<Transmittance>,
    /// Let no light through thin parts.
    #[arg(long, conflicts_with = "transmittance")]
    no_transmittance: bool,
    #[command(flatten)]
    numbers: NumberFlags,
    /// Add bloom that spreads this share of the light, 0 to 1; 0.04 is a clean lens.
    #[arg(long, value_name = "INTENSITY", allow_negative_numbers = true, value_parser = within(0.0..=1.0))]
    pub bloom: Option<f32>,
    /// Show what skinlight sees, in place of the frame.
    #[arg(long, value_name = "VIEW", value_parser = DebugView::parser())]
    debug_view: Option<DebugView>,
}

impl EffectFlags {
    /// Changes the settings that have a flag.
    pub fn adjust(&self, settings: &mut Settings) {
        let form = if self.no_transmittance { Some(Transmittance::Off) } else { self.transmittance };
        settings.transmittance = form.unwrap_or(settings.transmittance);
        settings.quality = self.quality.unwrap_or(settings.quality);
        settings.debug_view = self.debug_view.unwrap_or(settings.debug_view);
        self.numbers.0.iter().for_each(|(number, value)| *(number.value)(settings) = *value);
    }

    /// The profile that `--profile` names.
    pub fn profile(&self) -> Result<Option<Profile>> {
        self.profile.as_deref().map(find_profile).transpose().context("--profile")
    }
}

/// A flag for each of the library's numeric settings, and the values of those that were given.
struct NumberFlags(Vec<(&'static NumberSetting, f32)>);

impl clap::Args for NumberFlags {
    fn augment_args(command: Command) -> Command {
        command.args(Settings::NUMBERS.iter().map(|number| {
            Arg::new(number.name)
                .long(number.name.replace('_', "-"))
                .value_name("NUMBER")
                .allow_negative_numbers(true)
                .value_parser(within(number.range.clone()))
                .help(number.help.trim())
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for NumberFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(Settings::NUMBERS.iter().filter_map(|it| Some((it, *matches.get_one(it.name)?))).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| self.0.extend(given.0))
    }
}
