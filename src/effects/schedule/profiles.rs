//! The profile slots, and the rows of the look-up tables that are made from them.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::profiles::Profile;

/// A texture with `rows` rows for each profile slot.
#[derive(Debug)]
pub struct Table {
    /// Unique among tables.
    pub label: &'static str,
    pub format: wgpu::TextureFormat,
    pub width: u32,
    pub rows: u32,
    /// One profile's rows, tightly packed.
    pub fill: fn(&Profile) -> Vec<u8>,
}

/// How far a profile's widest channel carries light.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The radius that holds 90% of the light.
    pub radius_mm: f32,
    /// The radius that holds 99.8% of it.
    pub tail_mm: f32,
}

static DEFAULT_REACH: LazyLock<Reach> = LazyLock::new(|| Reach::of(&Profile::default()));

impl Reach {
    fn of(profile: &Profile) -> Self {
        let [radius_mm, tail_mm] = [0.9, 0.998].map(|share| profile.radius_mm(share).into_iter().fold(0.0, f32::max));
        Self { radius_mm, tail_mm }
    }
}

/// Holds the slots that were set and one more, the default profile, which stands for every later slot.
///
/// An executor keeps a texture for each [`Table`] with [`Self::count`] blocks of rows, and uploads a block again when
/// its slot's [`Self::revision`] differs from the one that the texture holds.
pub struct ProfileSlots {
    slots: Vec<(Profile, u64)>,
    /// One for each slot.
    reaches: Vec<Reach>,
    revision: u64,
    /// Each table's rows for each revision in use, so that a texture that grows is not worked out again.
    filled: HashMap<(&'static str, u64), Vec<u8>>,
}

impl Default for ProfileSlots {
    fn default() -> Self {
        Self {
            slots: vec![(Profile::default(), 0)],
            reaches: vec![*DEFAULT_REACH],
            revision: 0,
            filled: HashMap::new(),
        }
    }
}

impl ProfileSlots {
    pub fn get(&self, slot: u8) -> &Profile {
        &self.slots[usize::from(slot).min(self.slots.len() - 1)].0
    }

    /// Setting the profile that a slot already holds changes nothing.
    pub fn set(&mut self, slot: u8, profile: &Profile) {
        if self.get(slot) == profile {
            return;
        }
        let slot = usize::from(slot);
        self.slots.resize(self.slots.len().max(slot + 2), (Profile::default(), 0));
        let replaced = self.slots[slot].1;
        self.filled.retain(|(_, revision), _| *revision != replaced || replaced == 0);
        self.revision += 1;
        self.slots[slot] = (profile.clone(), self.revision);
        self.reaches.resize(self.slots.len(), *DEFAULT_REACH);
        self.reaches[slot] = Reach::of(profile);
    }

    /// That of one slot or, given none, the furthest of all.
    pub fn reach(&self, slot: Option<u8>) -> Reach {
        let further =
            |a: Reach, b: &Reach| Reach { radius_mm: a.radius_mm.max(b.radius_mm), tail_mm: a.tail_mm.max(b.tail_mm) };
        match slot {
            Some(slot) => self.reaches[usize::from(slot).min(self.reaches.len() - 1)],
            None => self.reaches.iter().fold(*DEFAULT_REACH, further),
        }
    }

    /// The slots that tables hold. It never shrinks.
    pub fn count(&self) -> usize {
        self.slots.len()
    }

    /// A number that changes whenever the slot's profile does.
    pub fn revision(&self, slot: usize) -> u64 {
        self.slots[slot].1
    }

    /// The slot's rows of `table`, tightly packed.
    pub fn rows(&mut self, table: &Table, slot: usize) -> &[u8] {
        let (profile, revision) = &self.slots[slot];
        self.filled.entry((table.label, *revision)).or_insert_with(|| (table.fill)(profile))
    }

    /// Forgets the rows that were worked out.
    pub fn trim(&mut self) {
        self.filled.clear();
    }
}
