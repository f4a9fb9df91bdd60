//! Telling fresh packets from copies and stragglers (6).

/// Where a packet stands among those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// The newest so far, after `lost` numbers that never came.
    Fresh {
        lost: u16,
    },
    /// A new packet under the number of the one before, from a sender that does not count.
    Uncounted,
    Duplicate,
    /// A newer packet has overtaken it.
    Late,
}

/// Enough of a packet to tell it from its neighbour: the command, and the message's header with its timestamp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fingerprint(u8, [u8; 8]);

impl Fingerprint {
    pub(super) const NONE: Self = Self(0, [0; 8]);

    pub(super) fn new(command: u8, message: &[u8]) -> Self {
        Self(command, message.first_chunk().copied().unwrap_or_default())
    }
}

/// The recent sequence numbers of one link.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    newest: u16,
    /// Bit n is set when `newest - n` has come.
    seen: u32,
    /// Numbers after `newest` that went to pings and the like: some clients have one counter for everything.
    spent_on_requests: u16,
    fingerprint: Fingerprint,
}

impl Window {
    /// A window whose next expected number is `first`.
    pub(super) const fn starting_at(first: u16) -> Self {
        Self {
            newest: first.wrapping_sub(1),
            seen: u32::MAX,
            spent_on_requests: 0,
            fingerprint: Fingerprint::NONE,
        }
    }

    pub(super) fn note_request(&mut self, sequence: u16) {
        if sequence.wrapping_sub(self.newest) == self.spent_on_requests.wrapping_add(1) {
            self.spent_on_requests = self.spent_on_requests.saturating_add(1);
        }
    }

    /// Whether `sequence` is the newest number, or shortly before it.
    pub(super) fn covers(&self, sequence: u16) -> bool {
        u32::from(self.newest.wrapping_sub(sequence)) < u32::BITS
    }

    pub(super) fn admit(&mut self, sequence: u16, fingerprint: Fingerprint) -> Order {
        let ahead = sequence.wrapping_sub(self.newest);
        if ahead == 0 && fingerprint != self.fingerprint {
            self.fingerprint = fingerprint;
            return Order::Uncounted;
        }
        if ahead.cast_signed() <= 0 {
            let bit = 1u32.checked_shl(ahead.wrapping_neg().into()).unwrap_or(0);
            let before = self.seen;
            self.seen |= bit;
            return if before & bit != 0 { Order::Duplicate } else { Order::Late };
        }
        let lost = (ahead - 1).saturating_sub(self.spent_on_requests);
        let shifted = self.seen.checked_shl(ahead.into()).unwrap_or(0);
        let arrived = if lost == 0 { !u32::MAX.checked_shl(ahead.into()).unwrap_or(0) } else { 1 };
        *self =
            Self { newest: sequence, seen: shifted | arrived, spent_on_requests: 0, fingerprint };
        Order::Fresh { lost }
    }

    /// 255 less 8 for each of the last 32 numbers that is missing. The newest is never missing, so at least 7.
    pub(super) fn quality(&self) -> u8 {
        u8::MAX.saturating_sub((self.seen.count_zeros() as u8).saturating_mul(8))
    }
}
