//! The sign's characters, and Unicode (Appendix I).

use core::str::Chars;

/// The characters from 80H on. Two codes, whose pictures the sources dispute, have none.
#[rustfmt::skip]
const EXTENDED: &[char] = &[
    'Ç', 'ü', 'é', 'â', 'ä', 'à', 'å', 'ç', 'ê', 'ë', 'è', 'ï', 'î', 'ì', 'Ä', 'Å',
    'É', 'æ', 'Æ', 'ô', 'ö', 'ò', 'û', 'ù', 'ÿ', 'Ö', 'Ü', '¢', '£', '¥', '₧', 'ƒ',
    'á', 'í', 'ó', 'ú', 'ñ', 'Ñ', 'ª', 'º', '¿', '°', '¡', '\u{200A}', 'θ', 'Θ', 'ć', 'Ć',
    'č', 'Č', 'đ', 'Đ', 'š', 'ž', 'Ž', 'ß', 'Š', 'ß', 'Á', 'À', 'Ã', 'ã', 'Ê', 'Í',
    'Õ', 'õ', '\0', '\0', '↑', '↓', '←', '→', 'ᗧ', '⛵', '⚽', '☎', '♥', '🚗', '♿', '🦏',
    '☕', '📡', '©', '♂', '♀', '🍾', '💾', '🖨', '♪', '∞',
];
const FIRST_EXTENDED: u8 = 0x80;

/// Where the sign's set differs from ASCII.
const CENT: u8 = 0x5E;
const HALF_SPACE: u8 = 0x7E;
const BLOCK: u8 = 0x7F;
const THIN_SPACE: char = '\u{2009}';
const FULL_BLOCK: char = '█';

/// Characters that the sign lacks, each followed by the ASCII one nearest to it.
const SIMILAR: &str = concat!(
    "‘'’'‚'´'“\"”\"„\"«\"»\"‐-‑-–-—-−-~-×x·.•*\u{A0} \u{202F} \t \n \r ",
    "ÂAÈEËEÌIÎIÏIÒOÓOÔOØOøoÙUÚUÛUÝYýyŁLłl€E",
);

/// Decodes UTF-8, in the one copy that firmware holds.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn next_char(rest: &mut Chars<'_>) -> Option<char> {
    rest.next()
}

/// One of the sign's characters, by its code from 20H to FFH.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Glyph(u8);

impl Glyph {
    /// The usual stand-in for a character that the sign lacks.
    pub const QUESTION_MARK: Self = Self(b'?');

    /// The character with this code. `None` for a control code.
    pub const fn new(code: u8) -> Option<Self> {
        if code >= b' ' { Some(Self(code)) } else { None }
    }

    /// The character with this code and bit 7 set. All of those are characters.
    pub(super) const fn extended(code: u8) -> Self {
        Self(code | FIRST_EXTENDED)
    }

    /// Its code on an 8-bit link.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// The sign's character for `character`. The sign has no `^` or `~`: their codes are a cent sign and a
    /// half space.
    pub fn from_char(character: char) -> Option<Self> {
        match character {
            ..' ' | '^' | '~' | '\x7F' => None,
            ' '..='}' => Some(Self(character as u8)),
            THIN_SPACE => Some(Self(HALF_SPACE)),
            FULL_BLOCK => Some(Self(BLOCK)),
            _ => EXTENDED
                .iter()
                .position(|&ours| ours == character)
                .map(|at| Self::extended(at as u8)),
        }
    }

    /// The Unicode character, which is never a control character. `None` where the picture is unknown.
    pub fn to_char(self) -> Option<char> {
        match self.0 {
            CENT => Some('¢'),
            HALF_SPACE => Some(THIN_SPACE),
            BLOCK => Some(FULL_BLOCK),
            ..FIRST_EXTENDED => Some(self.0.into()),
            code => EXTENDED
                .get(usize::from(code - FIRST_EXTENDED))
                .copied()
                .filter(|&found| found != '\0'),
        }
    }

    /// A plain character that looks like one which the sign lacks, such as `'` for `’`.
    pub fn similar_to(character: char) -> Option<Self> {
        let mut pairs = SIMILAR.chars();
        loop {
            let (lacking, nearest) = (next_char(&mut pairs)?, next_char(&mut pairs)?);
            if lacking == character {
                return Some(Self(nearest as u8));
            }
        }
    }
}

impl core::fmt::Debug for Glyph {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.to_char() {
            Some(character) => write!(f, "Glyph({character:?})"),
            None => write!(f, "Glyph({:#04X})", self.0),
        }
    }
}
