//! The schedule as data, for hosts that run it with an executor of their own. Nothing here touches a device.

mod export;

// The header follows the order of this group.
mod program;
mod schedule;

mod planner;
