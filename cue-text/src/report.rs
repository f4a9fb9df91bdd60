//! The conditions of one load.

use alloc::vec::Vec;

use crate::{Condition, ConditionCode, Severity};

/// The conditions of one load, in the order that they arose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a load can stop early or skip records, and only the report says so"]
pub struct Report<K> {
    conditions: Vec<Condition<K>>,
    unlisted: usize,
}

impl<K> Default for Report<K> {
    fn default() -> Self {
        Self { conditions: Vec::new(), unlisted: 0 }
    }
}

impl<K: ConditionCode> Report<K> {
    /// Past this many conditions, only errors are listed and the others are counted.
    pub const MAX_LISTED: usize = 100_000;

    /// Adds a condition.
    #[doc(hidden)]
    pub fn push(&mut self, condition: Condition<K>) {
        if self.conditions.len() < Self::MAX_LISTED || condition.severity() == Severity::Error {
            self.conditions.push(condition);
        } else {
            self.unlisted += 1;
        }
    }

    /// The listed conditions.
    pub fn conditions(&self) -> &[Condition<K>] {
        &self.conditions
    }

    /// How many more there were than [`Report::MAX_LISTED`].
    pub const fn unlisted(&self) -> usize {
        self.unlisted
    }

    /// The error that stopped the load, if one did.
    pub fn error(&self) -> Option<&Condition<K>> {
        self.conditions.iter().rfind(|condition| condition.severity() == Severity::Error)
    }

    /// Whether there was nothing to report.
    pub const fn is_empty(&self) -> bool {
        self.conditions.is_empty()
    }
}
