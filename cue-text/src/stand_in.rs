//! ASCII in place of characters that a record cannot hold.

/// U+00C0 to U+00FF without their accents.
const LATIN_1_LETTERS: &[u8; 64] =
    b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty";

/// The printable ASCII character that best stands in for `character`: the letter without its
/// accent, a straight quotation mark, a hyphen, a space for any break, or else `?`.
pub fn nearest_ascii(character: char) -> u8 {
    match character {
        ' '..='~' => character as u8,
        '\0'..' ' | '\u{85}' | '\u{A0}' | '\u{2028}' | '\u{2029}' | '\u{3000}' => b' ',
        '\u{2010}'..='\u{2015}' => b'-',
        '\u{2018}'..='\u{201B}' => b'\'',
        '\u{201C}'..='\u{201F}' => b'"',
        _ => {
            let index = (character as usize).wrapping_sub(0xC0);
            LATIN_1_LETTERS.get(index).copied().unwrap_or(b'?')
        }
    }
}
