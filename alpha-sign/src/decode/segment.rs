//! The bytes of the header, command or row that is being received.

/// What one call of the decoder reads from and may copy to.
pub(crate) struct Buffers<'i, 's> {
    pub(crate) input: &'i [u8],
    pub(crate) storage: &'s mut [u8],
    /// The longest segment. It also binds borrowed ones, so that cuts never change the events.
    pub(crate) limit: usize,
    pub(crate) may_borrow: bool,
    /// No input will follow this.
    pub(crate) is_last: bool,
    /// The bytes of `input` that have been taken.
    pub(crate) consumed: usize,
}

impl<'i, 's> Buffers<'i, 's> {
    pub(crate) const fn new(input: &'i [u8], storage: &'s mut [u8]) -> Self {
        Self { input, limit: storage.len(), storage, may_borrow: true, is_last: false, consumed: 0 }
    }

    pub(super) fn rest(&self) -> &'i [u8] {
        self.input.get(self.consumed..).unwrap_or_default()
    }

    fn store(&mut self, at: usize, bytes: &[u8]) {
        for (slot, &byte) in self.storage.get_mut(at..).unwrap_or_default().iter_mut().zip(bytes) {
            *slot = byte;
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub(super) len: usize,
    /// Where it starts in the present input, for as long as it lies whole in it.
    borrowed: Option<usize>,
}

impl Segment {
    pub(super) const EMPTY: Self = Self { len: 0, borrowed: None };

    /// Adds `bytes`, which if `verbatim` are the input's last consumed. Fails at the limit.
    pub(super) fn append(
        &mut self,
        bytes: &[u8],
        verbatim: bool,
        buffers: &mut Buffers<'_, '_>,
    ) -> bool {
        if bytes.len() > buffers.limit.saturating_sub(self.len) {
            return false;
        }
        if self.len == 0 && verbatim && buffers.may_borrow {
            self.borrowed = Some(buffers.consumed.wrapping_sub(bytes.len()));
        }
        if self.borrowed.is_none() {
            buffers.store(self.len, bytes);
        }
        self.len += bytes.len();
        true
    }

    /// Copies what is borrowed, because the input is about to go.
    pub(super) fn keep(&mut self, buffers: &mut Buffers<'_, '_>) {
        if self.borrowed.is_some() {
            buffers.store(0, self.bytes(buffers.input, &[]).unwrap_or_default());
            self.borrowed = None;
        }
    }

    /// `None` if the bytes needed storage and there was none.
    pub(super) fn bytes<'a>(&self, input: &'a [u8], storage: &'a [u8]) -> Option<&'a [u8]> {
        self.borrowed.map_or(Some(storage), |start| input.get(start..))?.get(..self.len)
    }
}
