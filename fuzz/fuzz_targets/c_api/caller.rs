//! A C program that keeps the API's contract, and otherwise does whatever the fuzzer says.
//!
//! Every argument is a heap block of its exact size, so that AddressSanitizer sees any access beyond it.

use std::alloc::{Layout, alloc_zeroed, dealloc};
use std::any::TypeId;
use std::ffi::c_char;
use std::hint::black_box;
use std::{ptr, slice};

use arbitrary::Unstructured;
use stagewire_ffi::alpha::{stw_alpha_rows_t, stw_alpha_tokens_t};
use stagewire_ffi::common::STW_OK;
use stagewire_ffi::idn::{stw_idn_consumer_t, stw_idn_samples_t};
use stagewire_ffi::idn_hello::stw_idn_hello_link_t;

const MAX_LINKS: usize = 2;
const MAX_NAME_LEN: usize = 48;

/// A type of the C API. All zeros is a valid value.
pub trait Plain: Sized + 'static {
    const IS_OPAQUE: bool = false;
    /// Changes it as the fuzzer says.
    fn fill(&mut self, _: &mut Caller<'_>) {}
    /// Follows the pointers of a result, and offers its parts to later calls.
    fn inspect(&self, _: &mut Caller<'_>) {}
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Plain for $number {
            fn fill(&mut self, caller: &mut Caller<'_>) {
                // Most constants are small, so those take one byte.
                *self = match caller.byte() {
                    0xF0.. => caller.data.arbitrary().unwrap_or_default(),
                    small => small as $number,
                };
            }
        }
    )*};
}
numbers!(u8, i8, u16, i16, u32, i32, u64, usize, f32);

impl<T: Plain, const N: usize> Plain for [T; N] {
    fn fill(&mut self, caller: &mut Caller<'_>) {
        let len = usize::from(caller.byte());
        self.iter_mut().take(len).for_each(|element| element.fill(caller));
    }
}

/// Something that the library made, for later calls.
struct Made {
    kind: TypeId,
    place: *mut u8,
    /// A result can borrow from a state, so it is good only until a state changes.
    borrows: bool,
}

pub struct Caller<'a> {
    data: Unstructured<'a>,
    blocks: Vec<(*mut u8, Layout)>,
    made: Vec<Made>,
    /// The latest bytes that a result pointed to.
    seen: Vec<u8>,
}

impl<'a> Caller<'a> {
    pub fn new(data: &'a [u8]) -> Self {
        Self {
            data: Unstructured::new(data),
            blocks: Vec::new(),
            made: Vec::new(),
            seen: Vec::new(),
        }
    }

    pub fn is_done(&self) -> bool {
        self.data.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.data.arbitrary().unwrap_or(0)
    }

    /// The bytes up to the next space.
    pub fn word(&mut self) -> Vec<u8> {
        let bytes = std::iter::from_fn(|| self.data.bytes(1).ok().map(|byte| byte[0]));
        bytes.take_while(|&byte| byte != b' ').take(MAX_NAME_LEN).collect()
    }

    pub fn flip(&mut self) -> bool {
        self.byte() & 1 == 1
    }

    fn zeroed<T>(&mut self, len: usize) -> *mut T {
        let layout = Layout::array::<T>(len).unwrap();
        if layout.size() == 0 {
            return ptr::null_mut();
        }
        // SAFETY: the size is not zero.
        let block = unsafe { alloc_zeroed(layout) };
        self.blocks.push((block, layout));
        block.cast()
    }

    fn copy<T>(&mut self, from: *const T, len: usize) -> *mut T {
        let place = self.zeroed::<T>(len);
        if len > 0 {
            // SAFETY: every caller passes `len` elements, and `place` is new.
            unsafe { place.copy_from_nonoverlapping(from, len) };
        }
        place
    }

    fn latest<T: Plain>(&self) -> Option<*mut T> {
        self.made.iter().rfind(|made| made.kind == TypeId::of::<T>()).map(|made| made.place.cast())
    }

    pub fn number<T: Plain + Default>(&mut self) -> T {
        let mut number = T::default();
        number.fill(self);
        number
    }

    /// The latest state of its type, or one that was never set up.
    pub fn state<T: Plain>(&mut self) -> *mut T {
        self.latest().unwrap_or_else(|| self.zeroed(1))
    }

    pub fn result<T>(&mut self) -> *mut T {
        self.zeroed(1)
    }

    pub fn value<T: Plain>(&mut self) -> *const T {
        if self.byte() == 0xFF { ptr::null() } else { self.value_to_change() }
    }

    /// An earlier result as it came, or a value of the fuzzer's.
    pub fn value_to_change<T: Plain>(&mut self) -> *mut T {
        if let Some(made) = self.latest().filter(|_| !self.flip()) {
            return self.copy(made, 1);
        }
        let value = self.zeroed::<T>(1);
        // SAFETY: zeros are a valid `T`.
        unsafe { (*value).fill(self) };
        value
    }

    pub fn array<T: Plain>(&mut self) -> (*const T, usize) {
        let (array, len) = self.array_to_change();
        (array, len)
    }

    pub fn array_to_change<T: Plain>(&mut self) -> (*mut T, usize) {
        let len = usize::from(self.byte());
        if [TypeId::of::<u8>(), TypeId::of::<c_char>()].contains(&TypeId::of::<T>()) {
            let taken = len.min(self.data.len());
            let bytes = if len == 0xFF {
                self.seen.clone()
            } else {
                self.data.bytes(taken).unwrap().to_vec()
            };
            return (self.copy(bytes.as_ptr().cast(), bytes.len()), bytes.len());
        }
        let len = len % 32;
        let array = self.zeroed::<T>(len);
        // SAFETY: each element is within the block, and zeros are a valid `T`.
        (0..len).for_each(|index| unsafe { (*array.add(index)).fill(self) });
        (array, len)
    }

    /// Somewhere to write, or a state's storage.
    pub fn room<T>(&mut self) -> (*mut T, usize) {
        let size = usize::from(self.byte());
        let len = match (size_of::<T>(), size) {
            // Enough for an Alpha sign with the default options.
            (1, 0xFF) => 0x20000,
            (1, 0xE0..) => (size - 0xDF) * 0x100,
            _ => size,
        };
        (self.zeroed(len), len)
    }

    /// Three bytes for each colour.
    pub fn colors(&mut self) -> (*const u8, usize) {
        let (bytes, len) = self.array();
        (bytes, len / 3)
    }

    pub fn links(&mut self) -> *mut stw_idn_hello_link_t {
        self.zeroed(MAX_LINKS)
    }

    /// Hands the latest consumer over to a device, or else gives links alone.
    pub fn consumers(&mut self) -> (*mut stw_idn_consumer_t, usize) {
        let Some(consumer) = self.latest() else { return (ptr::null_mut(), MAX_LINKS) };
        self.made.retain(|made| made.kind != TypeId::of::<stw_idn_consumer_t>());
        (consumer, 1)
    }

    pub fn changed(&mut self) {
        self.made.retain(|made| !made.borrows);
    }

    /// Takes what a call wrote, if it succeeded.
    pub unsafe fn take<T: Plain>(&mut self, result: *mut T, status: i32) {
        if status != STW_OK {
            return;
        }
        let views = [
            TypeId::of::<stw_idn_samples_t>(),
            TypeId::of::<stw_alpha_rows_t>(),
            TypeId::of::<stw_alpha_tokens_t>(),
        ];
        let kind = TypeId::of::<T>();
        let borrows = !T::IS_OPAQUE || views.contains(&kind);
        self.made.push(Made { kind, place: result.cast(), borrows });
        // SAFETY: `result` is one of this caller's blocks.
        unsafe { &*result }.inspect(self);
    }

    /// Takes a struct within a result.
    pub fn keep<T: Plain>(&mut self, part: &T) {
        let copy = self.copy(part, 1);
        // SAFETY: `copy` is one of this caller's blocks.
        unsafe { self.take(copy, STW_OK) };
    }

    /// Reads an array that a result points to. It must lie within memory that the library was lent.
    pub fn read<T>(&mut self, array: *const T, len: usize) {
        if len > 0 {
            assert!(!array.is_null() && array.is_aligned());
            // SAFETY: this is the claim under test. The elements have no padding that a copy would mind.
            self.seen = black_box(
                unsafe { slice::from_raw_parts(array.cast(), len * size_of::<T>()) }.to_vec(),
            );
        }
    }
}

impl Drop for Caller<'_> {
    fn drop(&mut self) {
        // SAFETY: each block was allocated with its layout, and no call is running.
        self.blocks.drain(..).for_each(|(block, layout)| unsafe { dealloc(block, layout) });
    }
}
