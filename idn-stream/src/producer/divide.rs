//! Division by a rate or by a second, without the 64-bit routine that a 32-bit processor would have to link.

use core::num::{NonZeroU32, NonZeroU64};

/// The quotient and the remainder. `divisor` must be under 2^24.
#[inline]
pub(super) fn divide(dividend: u64, divisor: NonZeroU32) -> (u64, u32) {
    if cfg!(target_pointer_width = "64") {
        let divisor = NonZeroU64::from(divisor);
        (dividend / divisor, (dividend % divisor) as u32)
    } else {
        by_octets(dividend, divisor)
    }
}

/// Long division, in which a remainder and the next octet always fit 32 bits.
#[inline(never)]
fn by_octets(dividend: u64, divisor: NonZeroU32) -> (u64, u32) {
    let (mut digits, mut remainder) = (dividend.to_be_bytes(), 0);
    for digit in &mut digits {
        let part = remainder << 8 | u32::from(*digit);
        (*digit, remainder) = ((part / divisor) as u8, part % divisor);
    }
    (u64::from_be_bytes(digits), remainder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_division_agrees_with_the_processor() {
        for divisor in [1, 2, 255, 256, 44_100, 1_000_000, 10_000_000, (1 << 24) - 1] {
            let wide = u64::from(divisor);
            for shift in 0..64 {
                for dividend in
                    [u64::MAX >> shift, 1 << shift, wide << shift, (wide << shift).wrapping_sub(1)]
                {
                    assert_eq!(
                        by_octets(dividend, NonZeroU32::new(divisor).unwrap()),
                        (dividend / wide, (dividend % wide) as u32)
                    );
                }
            }
        }
    }
}
