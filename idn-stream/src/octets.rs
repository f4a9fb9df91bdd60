//! Slice operations that cannot panic, so that firmware links no panic code.

/// Copies as much as both slices hold, and returns how much that is.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub(crate) fn copy(to: &mut [u8], from: &[u8]) -> usize {
    let len = to.len().min(from.len());
    // A loop, because `copy_from_slice` keeps its length check wherever it is not inlined.
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
    len
}

/// Copies `from` to the start of `to`, and returns the rest of `to`.
#[inline]
pub(crate) fn put<'a>(to: &'a mut [u8], from: &[u8]) -> &'a mut [u8] {
    let len = copy(to, from);
    tail_mut(to, len)
}

/// The first `len` elements, or all if there are fewer.
#[inline]
pub(crate) fn head<T>(slice: &[T], len: usize) -> &[T] {
    slice.get(..len).unwrap_or(slice)
}

/// What follows the first `len` elements.
#[inline]
pub(crate) fn tail<T>(slice: &[T], len: usize) -> &[T] {
    slice.get(len..).unwrap_or_default()
}

/// What follows the first `len` elements.
#[inline]
pub(crate) fn tail_mut<T>(slice: &mut [T], len: usize) -> &mut [T] {
    slice.get_mut(len..).unwrap_or_default()
}

/// How many samples of `stride` octets fill `data`, or `None` if one is cut short.
#[inline]
pub(crate) fn whole_samples(data: &[u8], stride: usize) -> Option<usize> {
    data.len().checked_div(stride).filter(|count| count * stride == data.len())
}
