//! A byte shuffle from one record layout to another, worked out once and run by any kernel.

/// The widest output record that a plan describes.
pub(crate) const MAX_WIDTH: usize = 32;
/// The octets of a [`Point`](crate::Point).
pub(crate) const POINT: usize = size_of::<crate::Point>();
/// The 16-bit lanes that a hint can act on.
pub(crate) const HINT_LANES: usize = 8;
/// The most 16-octet loads that a kernel makes for one record.
#[cfg(any(target_feature = "sse2", target_feature = "neon"))]
pub(super) const MAX_WINDOWS: usize = 3;

/// Where an output octet comes from: an offset in the input record, or a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Source(pub(super) u16);

impl Source {
    const CONSTANT: u16 = 0xFF00;
    pub(crate) const ZERO: Self = Self::constant(0);
    pub(crate) const FULL: Self = Self::constant(0xFF);

    pub(crate) const fn at(offset: u16) -> Self {
        Self(offset)
    }

    pub(crate) const fn constant(octet: u8) -> Self {
        Self(Self::CONSTANT | octet as u16)
    }

    pub(super) const fn offset(self) -> Option<usize> {
        if self.0 < Self::CONSTANT { Some(self.0 as usize) } else { None }
    }

    /// The constant, or zero for an offset.
    pub(super) const fn fill(self) -> u8 {
        if self.0 < Self::CONSTANT { 0 } else { self.0 as u8 }
    }
}

/// What a hint octet does to one 16-bit lane of the output (3.4.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimming {
    Untouched,
    /// The colour scale and the shutter.
    Color,
    /// The intensity scale and the shutter.
    Intensity,
    ShutterOnly,
}

impl Dimming {
    /// Where the lane's two scale bits lie in the hint octet; 8 is past its end, so the scale is 0.
    pub(super) const fn scale_position(self) -> u8 {
        match self {
            Self::Color => 6,
            Self::Intensity => 4,
            Self::Untouched | Self::ShutterOnly => 8,
        }
    }
}

/// The hint octet of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hint {
    pub(crate) offset: u16,
    pub(crate) has_shutter: bool,
}

impl Hint {
    pub(super) const SHUTTER_OPEN: u8 = 1;

    #[inline]
    pub(crate) fn is_open(self, record: &[u8]) -> bool {
        !self.has_shutter
            || record
                .get(usize::from(self.offset))
                .is_some_and(|hint| hint & Self::SHUTTER_OPEN != 0)
    }

    /// `value` after the scales and the shutter in `record`.
    #[inline]
    pub(crate) fn dim(self, dimming: Dimming, record: &[u8], value: u32) -> u32 {
        let hint = record.get(usize::from(self.offset)).copied().unwrap_or(0);
        let scale = u32::from(hint) >> dimming.scale_position() & 3;
        if dimming == Dimming::Untouched || self.is_open(record) { value >> (2 * scale) } else { 0 }
    }
}

/// The kernels rely on what [`Plan::set`] ensures: `1 <= width <= MAX_WIDTH`, `stride >= 1`, and every offset, the
/// hint's too, lies in `first..end`, with `end <= stride`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub(super) stride: u16,
    pub(super) width: u8,
    /// Zero past `width`.
    pub(super) sources: [Source; MAX_WIDTH],
    pub(super) hint: Option<Hint>,
    pub(super) dimming: [Dimming; HINT_LANES],
    pub(super) shape: Option<super::portable::Shape>,
    #[cfg(any(target_feature = "sse2", target_feature = "neon"))]
    pub(super) reach: Reach,
}

/// Which part of an input record the vector kernels must load.
#[cfg(any(target_feature = "sse2", target_feature = "neon"))]
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    pub(super) first: u16,
    #[cfg_attr(
        not(target_feature = "sse2"),
        allow(dead_code, reason = "only AVX-512 loads a whole span")
    )]
    pub(super) end: u16,
    /// The ascending starts of 16-octet windows that hold every offset.
    pub(super) windows: [u16; MAX_WINDOWS],
    /// Can be over `MAX_WINDOWS`: the offsets are then too scattered.
    pub(super) window_count: u8,
    #[cfg(target_feature = "sse2")]
    pub(super) records_per_step: u8,
    pub(super) blocks: Option<super::blocks::BlockPlan>,
}

impl Plan {
    /// One octet of zero from records of one octet.
    pub(crate) const BLANK: Self = Self {
        stride: 1,
        width: 1,
        sources: [Source::ZERO; MAX_WIDTH],
        hint: None,
        dimming: [Dimming::Untouched; HINT_LANES],
        shape: None,
        #[cfg(any(target_feature = "sse2", target_feature = "neon"))]
        reach: Reach::BLANK,
    };

    /// Takes up to [`MAX_WIDTH`] sources; an offset outside the record gives zero. It works in place to spare the stack.
    pub(crate) fn set(
        &mut self,
        stride: u16,
        wanted: &[Source],
        hint: Option<Hint>,
        dimming: [Dimming; HINT_LANES],
    ) {
        let stride = stride.max(1);
        for (index, source) in self.sources.iter_mut().enumerate() {
            let is_inside =
                |source: &Source| source.offset().is_none_or(|offset| offset < usize::from(stride));
            *source = wanted.get(index).copied().filter(is_inside).unwrap_or(Source::ZERO);
        }
        (self.stride, self.width) = (stride, wanted.len().clamp(1, MAX_WIDTH) as u8);
        (self.hint, self.dimming) = (hint.filter(|hint| hint.offset < stride), dimming);
        self.shape = super::portable::Shape::of(self.width, &self.sources);
        #[cfg(any(target_feature = "sse2", target_feature = "neon"))]
        {
            self.reach = Reach::of(stride, self.width, &self.sources, self.hint);
        }
    }

    pub(crate) const fn hint(&self) -> Option<Hint> {
        self.hint
    }

    pub(super) const fn stride(&self) -> usize {
        self.stride as usize
    }

    pub(super) const fn width(&self) -> usize {
        self.width as usize
    }
}

#[cfg(any(target_feature = "sse2", target_feature = "neon"))]
impl Reach {
    /// No vector kernel takes this.
    const BLANK: Self = Self {
        first: 0,
        end: 1,
        windows: [0; MAX_WINDOWS],
        window_count: 0,
        #[cfg(target_feature = "sse2")]
        records_per_step: 0,
        blocks: None,
    };

    fn of(stride: u16, width: u8, sources: &[Source; MAX_WIDTH], hint: Option<Hint>) -> Self {
        let offsets = || {
            let picked =
                sources.iter().filter(|source| source.offset().is_some()).map(|source| source.0);
            picked.chain(hint.map(|hint| hint.offset))
        };
        let first = offsets().min().unwrap_or(0);
        let end = offsets().max().unwrap_or(0) + 1;
        let mut reach = Self {
            first,
            end,
            windows: [first; MAX_WINDOWS],
            window_count: 0,
            #[cfg(target_feature = "sse2")]
            records_per_step: super::avx512::records_per_step(
                stride.into(),
                (end - first).into(),
                width.into(),
            ),
            blocks: super::blocks::BlockPlan::of(
                stride,
                end,
                crate::octets::head(sources, width.into()),
            ),
        };
        let mut next = Some(first);
        while let Some(start) = next {
            if let Some(window) = reach.windows.get_mut(usize::from(reach.window_count)) {
                *window = start;
            }
            reach.window_count += 1;
            next = offsets().filter(|offset| *offset >= start + 16).min();
        }
        reach
    }
}
