//! The profile slots, and the rows of the look-up tables that are made from them.

use std::collections::HashMap;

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

/// Holds the slots that were set and one more, the default profile, which stands for every later slot.
///
/// An executor keeps a texture for each [`Table`] with [`Self::count`] blocks of rows, and uploads a block again when
/// its slot's [`Self::revision`] differs from the one that the texture holds.
pub struct ProfileSlots {
    slots: Vec<(Profile, u64)>,
    revision: u64,
    /// Each table's rows for each revision in use, so that a texture that grows is not worked out again.
    filled: HashMap<(&'static str, u64), Vec<u8>>,
}

impl Default for ProfileSlots {
    fn default() -> Self {
        Self { slots: vec![(Profile::default(), 0)], revision: 0, filled: HashMap::new() }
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
