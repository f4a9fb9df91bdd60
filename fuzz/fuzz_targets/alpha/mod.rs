//! What the Alpha targets share.

const STX: u8 = 0x02;
const ETX: u8 = 0x03;

/// Puts the right sum in place of any four hex digits after an ETX, so that a mutated command still
/// reaches its parser.
pub fn repair_checksums(input: &[u8]) -> Vec<u8> {
    let mut bytes = input.to_vec();
    let mut sum = 0u16;
    for at in 0..bytes.len() {
        let byte = bytes[at];
        sum = if byte == STX { 0 } else { sum }.wrapping_add(byte.into());
        if byte == ETX
            && let Some(digits) = bytes.get_mut(at + 1..at + 5)
            && digits.iter().all(u8::is_ascii_hexdigit)
        {
            digits.copy_from_slice(format!("{sum:04X}").as_bytes());
        }
    }
    bytes
}
