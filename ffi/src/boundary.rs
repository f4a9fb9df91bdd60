//! The checks between C's pointers and Rust's references.
//!
//! Every `unsafe fn` here relies on the crate's one safety contract, and checks whatever can be checked.

use core::mem::MaybeUninit;
use core::slice;

use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE, STW_OK};
use crate::pointer;

/// A result whose error is an `STW_ERR_` code.
pub(crate) type Status<T = ()> = Result<T, i32>;

/// Runs the body of an exported function. With std, a panic becomes an error code.
#[inline(always)]
pub(crate) fn call(body: impl FnOnce() -> Status) -> i32 {
    #[cfg(any(feature = "std", all(panic = "unwind", any(unix, windows))))]
    let status = std::panic::catch_unwind(core::panic::AssertUnwindSafe(body))
        .unwrap_or(Err(crate::common::STW_ERR_INTERNAL));
    #[cfg(not(any(feature = "std", all(panic = "unwind", any(unix, windows)))))]
    let status = body();
    status.err().unwrap_or(STW_OK)
}

/// Refuses a value from C that is outside its range.
pub(crate) fn require(in_range: bool) -> Status {
    if in_range { Ok(()) } else { Err(STW_ERR_RANGE) }
}

/// Refuses a struct whose `reserved` field is in use.
pub(crate) fn require_zero<T: Default + PartialEq>(reserved: &[T]) -> Status {
    require(reserved.iter().all(|value| *value == T::default()))
}

fn check<T>(pointer: *const T) -> Status {
    status(pointer::check(pointer.cast(), align_of::<T>()))
}

fn check_array<T>(pointer: *const T, len: usize) -> Status<*const T> {
    const { assert!(size_of::<T>() > 0) };
    let checked = if size_of::<T>() == 1 {
        pointer::check_bytes(pointer.cast(), len)
    } else {
        pointer::check_array(
            pointer.cast(),
            len,
            isize::MAX as usize / size_of::<T>(),
            align_of::<T>(),
        )
    };
    // SAFETY: neither check returns a null pointer. Saying so spares firmware a second test after the call.
    checked
        .map(<*const u8>::cast::<T>)
        .inspect(|start| unsafe { core::hint::assert_unchecked(!start.is_null()) })
}

#[inline(always)]
fn status(code: i32) -> Status {
    if code == STW_OK { Ok(()) } else { Err(code) }
}

/// A value that C filled in. `T` must be valid for every bit pattern: no `bool`, no enum.
pub(crate) unsafe fn value<'a, T>(pointer: *const T) -> Status<&'a T> {
    check(pointer)?;
    // SAFETY: not null and aligned; the contract says that it points to a `T`.
    Ok(unsafe { &*pointer })
}

/// Options that C filled in, or the defaults, which are all zeros, for a null pointer.
pub(crate) unsafe fn options<'a, T>(pointer: *const T) -> Status<&'a T> {
    static ZEROS: [u64; 16] = [0; 16];
    const { assert!(size_of::<T>() <= size_of::<[u64; 16]>() && align_of::<T>() <= align_of::<u64>()) };
    // SAFETY: `ZEROS` has room for a `T`, which is valid for every bit pattern; the caller passes on the contract.
    unsafe { value(if pointer.is_null() { ZEROS.as_ptr().cast() } else { pointer }) }
}

/// A place for a result, which may be uninitialised.
pub(crate) unsafe fn out<'a, T>(pointer: *mut T) -> Status<&'a mut MaybeUninit<T>> {
    check(pointer)?;
    // SAFETY: not null and aligned; the contract gives this call sole use of it.
    Ok(unsafe { &mut *pointer.cast() })
}

/// A place for a result, zeroed so that C never reads a stale field. All zeros must be a valid `T`.
pub(crate) unsafe fn out_zeroed<'a, T>(pointer: *mut T) -> Status<&'a mut T> {
    // SAFETY: the contract gives this call sole use of it. After `zero` it is not null, and zeros are a valid `T`.
    unsafe {
        status(pointer::zero(pointer.cast(), size_of::<T>(), align_of::<T>()))?;
        Ok(&mut *pointer)
    }
}

/// An array to read. Null with length zero is empty.
pub(crate) unsafe fn array<'a, T>(pointer: *const T, len: usize) -> Status<&'a [T]> {
    let pointer = check_array(pointer, len)?;
    // SAFETY: not null, aligned and of a possible size; the contract says that it holds `len` elements.
    Ok(unsafe { slice::from_raw_parts(pointer, len) })
}

/// An array to write, of plain numbers. The codecs read from it only what they wrote.
pub(crate) unsafe fn array_mut<'a, T>(pointer: *mut T, len: usize) -> Status<&'a mut [T]> {
    let pointer = check_array(pointer, len)?.cast_mut();
    // SAFETY: not null, aligned and of a possible size; the contract gives this call sole use of `len` elements.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, len) })
}

/// The tail of an `_encode` function whose result has a fixed size.
pub(crate) unsafe fn encode_array<const N: usize>(
    buffer: *mut u8,
    capacity: usize,
    written: *mut usize,
    bytes: [u8; N],
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    unsafe {
        encode_into(buffer, capacity, written, N, |out| {
            *out.first_chunk_mut().ok_or(STW_ERR_BUFFER_TOO_SMALL)? = bytes;
            Ok(N)
        })
    }
}

/// The tail of every other `_encode` function: `written` gets `needed`, also when the buffer is too small for it.
pub(crate) unsafe fn encode_into(
    buffer: *mut u8,
    capacity: usize,
    written: *mut usize,
    needed: usize,
    encode: impl FnOnce(&mut [u8]) -> Status<usize>,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (written, buffer) = unsafe { (out_zeroed(written)?, array_mut(buffer, capacity)?) };
    if capacity < needed {
        *written = needed;
        return Err(STW_ERR_BUFFER_TOO_SMALL);
    }
    *written = encode(buffer)?;
    Ok(())
}

/// Storage that C owns and Rust fills. Declare it with [`opaque!`].
pub(crate) trait Opaque: Sized {
    /// What lives inside. It is never dropped.
    type State;
    /// Marks the storage as set up, and as this type.
    const TAG: u32;
}

#[repr(C)]
struct Tagged<T> {
    tag: u32,
    state: T,
}

const fn tagged<O: Opaque>(storage: *const O) -> *const Tagged<O::State> {
    const {
        assert!(
            size_of::<Tagged<O::State>>() <= size_of::<O>(),
            "the state has outgrown its storage"
        );
        assert!(
            align_of::<Tagged<O::State>>() <= align_of::<O>(),
            "the storage is not aligned enough"
        );
    }
    storage.cast()
}

/// Sets up `storage`, whatever it held.
#[inline(always)]
pub(crate) unsafe fn init<O: Opaque>(storage: *mut O, state: O::State) -> Status {
    check(storage)?;
    let place = tagged(storage).cast_mut();
    // SAFETY: the pointer was checked, and `tagged` asserts the size and the alignment.
    unsafe {
        (&raw mut (*place).state).write(state);
        (&raw mut (*place).tag).write(O::TAG);
    }
    Ok(())
}

unsafe fn initialised<O: Opaque>(storage: *const O) -> Status<*const O::State> {
    // SAFETY: the caller passes on the crate's contract, and the state lies inside storage that has been checked.
    unsafe {
        status(pointer::check_tag(storage.cast(), O::TAG, align_of::<O>()))?;
        Ok(&raw const (*tagged(storage)).state)
    }
}

/// The state that [`init`] put in `storage`.
pub(crate) unsafe fn state<'a, O: Opaque>(storage: *const O) -> Status<&'a O::State> {
    // SAFETY: the tag shows that `init` wrote a state here.
    unsafe { Ok(&*initialised(storage)?) }
}

/// The state that [`init`] put in `storage`, to change.
pub(crate) unsafe fn state_mut<'a, O: Opaque>(storage: *mut O) -> Status<&'a mut O::State> {
    // SAFETY: the tag shows that `init` wrote a state here, and the contract gives this call sole use of it.
    unsafe { Ok(&mut *initialised(storage)?.cast_mut()) }
}

/// `opaque!(stw_x_t, State, b"TAG!")` says what a `#[repr(C)] struct stw_x_t { opaque: [u64; N] }` holds.
macro_rules! opaque {
    ($storage:ty, $state:ty, $tag:literal) => {
        impl $crate::boundary::Opaque for $storage {
            type State = $state;
            const TAG: u32 = u32::from_be_bytes(*$tag);
        }
    };
}

/// `layout!(stw_x_t, 24, 32, usize)` fixes a struct's size with 32-bit and with 64-bit pointers, and its alignment as
/// that of an integer type. The header generator repeats each such line as an assertion in C.
macro_rules! layout {
    ($name:ty, $size32:literal, $size64:literal, $aligned_as:ty) => {
        const _: () = {
            let (narrow, wide) = ($size32, $size64);
            assert!(size_of::<$name>() == if size_of::<usize>() == 4 { narrow } else { wide });
            assert!(align_of::<$name>() == align_of::<$aligned_as>());
        };
    };
}

#[cfg(all(test, feature = "std"))]
mod tests {
    #[test]
    #[allow(clippy::panic)]
    fn a_panic_becomes_an_error_code() {
        assert_eq!(super::call(|| panic!("a defect")), crate::common::STW_ERR_INTERNAL);
    }
}
