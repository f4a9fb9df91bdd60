//! A dot font of seven rows. It is our own drawing, and no sign's.

use std::collections::HashMap;
use std::sync::LazyLock;

pub(super) const HEIGHT: usize = 7;
/// The rows that make the five-high font, and a capital under its accent.
const SQUEEZED_ROWS: [usize; 5] = [0, 2, 3, 4, 6];
pub(super) const SQUEEZED_HEIGHT: usize = SQUEEZED_ROWS.len();
const WIDTH: usize = 5;

/// Each accent, the letters that have it, and those letters without it.
const ACCENTED: [(char, &str, &str); 7] = [
    ('´', "áéíóúćÁÉÍĆ", "aeioucAEIC"),
    ('ˋ', "àèìòùÀ", "aeiouA"),
    ('ˆ', "âêîôûÊ", "aeiouE"),
    ('¨', "äëïöüÿÄÖÜ", "aeiouyAOU"),
    ('˜', "ãñõÃÑÕ", "anoANO"),
    ('ˇ', "čšžČŠŽ", "cszCSZ"),
    ('˚', "åÅ", "aA"),
];

/// Whether each dot of a column is lit, from the top.
pub(super) type Column = [bool; HEIGHT];
type Shape = [Column; WIDTH];

/// `font.txt` is blocks of a line of characters over seven lines of their dots.
static SHAPES: LazyLock<HashMap<char, Shape>> = LazyLock::new(|| {
    let lines: Vec<&str> =
        include_str!("font.txt").lines().filter(|line| !line.is_empty()).collect();
    let mut shapes = HashMap::new();
    for block in lines.chunks(1 + HEIGHT) {
        for (index, character) in block[0].chars().step_by(WIDTH + 1).enumerate() {
            let is_lit =
                |x: usize, y: usize| block[1 + y].as_bytes()[index * (WIDTH + 1) + x] == b'#';
            shapes
                .insert(character, std::array::from_fn(|x| std::array::from_fn(|y| is_lit(x, y))));
        }
    }
    shapes
});

/// A column at the height of the five-high font, on the same base line.
pub(super) fn squeeze(column: Column) -> Column {
    std::array::from_fn(|y| {
        y.checked_sub(HEIGHT - SQUEEZED_HEIGHT).is_some_and(|row| column[SQUEEZED_ROWS[row]])
    })
}

fn accented(character: char) -> Option<Shape> {
    let (accent, letter) = ACCENTED.iter().find_map(|&(accent, letters, bare)| {
        letters
            .chars()
            .zip(bare.chars())
            .find(|&(known, _)| known == character)
            .map(|(_, letter)| (accent, letter))
    })?;
    let mut shape =
        if letter.is_uppercase() { SHAPES[&letter].map(squeeze) } else { SHAPES[&letter] };
    for (column, mark) in shape.iter_mut().zip(SHAPES[&accent]) {
        column[..HEIGHT - SQUEEZED_HEIGHT].copy_from_slice(&mark[..HEIGHT - SQUEEZED_HEIGHT]);
    }
    Some(shape)
}

/// The columns of a character with the gap after it. One that the font lacks is a box.
pub(super) fn columns(character: char, fixed_width: bool) -> Vec<Column> {
    const DARK: Column = [false; HEIGHT];
    let shape = match character {
        ' ' => return vec![DARK; if fixed_width { WIDTH + 1 } else { 3 }],
        '\u{2009}' => return vec![DARK; 2],
        '\u{200A}' => return vec![DARK],
        _ => SHAPES.get(&character).copied().or_else(|| accented(character)),
    };
    let shape = shape.unwrap_or(SHAPES[&char::REPLACEMENT_CHARACTER]);
    let is_kept = |column: &Column| fixed_width || *column != DARK;
    let (first, last) = (shape.iter().position(is_kept), shape.iter().rposition(is_kept));
    [&shape[first.unwrap_or(0)..=last.unwrap_or(0)], &[DARK]].concat()
}

#[cfg(test)]
mod tests {
    use alpha_sign::text::Glyph;

    #[test]
    fn every_character_of_revision_c_has_a_shape() {
        let lacking = super::columns(char::REPLACEMENT_CHARACTER, true);
        for character in (b' '..=0xC1).filter_map(|code| Glyph::new(code)?.to_char()) {
            assert_ne!(super::columns(character, true), lacking, "{character}");
        }
    }
}
