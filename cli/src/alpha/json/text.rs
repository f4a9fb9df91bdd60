//! The content of TEXT files, STRING files and bulletins.

use alpha_sign::link::Link;
use alpha_sign::text::{Position, Text, TextBuf, TextError, TextErrorKind, TextOptions, Token};
use anyhow::{Result, anyhow};

use super::fields::{Field, Fields, Hex, Object, object};

fn options(eight_bit: bool) -> TextOptions {
    TextOptions::new().with_link(if eight_bit { Link::EightBit } else { Link::SevenBit })
}

pub(super) fn describe(text: Text<'_>) -> Object {
    let (markup, eight_bit) = (text.markup().to_string(), !text.as_bytes().is_ascii());
    let mut object = object! { "text": text.to_string(), "markup": markup };
    if eight_bit {
        object.extend(object! { "eight_bit": true });
    }
    let mut again = TextBuf::with_options(options(eight_bit));
    if again.push_markup(&markup).is_err() || again.as_text() != text {
        object.extend(object! { "data": Hex(text.as_bytes().to_vec()) });
    }
    object
}

/// The first mode field of a TEXT file, if it has one.
pub(super) fn describe_mode(text: Text<'_>) -> Object {
    let first = text.tokens().find_map(|token| match token {
        Token::Mode { mode, position } => Some(object! { "mode": mode, "position": position }),
        _ => None,
    });
    first.unwrap_or_default()
}

/// Takes the most exact of `data`, `markup` and `text`. Only `text` may have a mode put before it.
pub(super) fn build<'a>(
    fields: &mut Fields<'_>,
    takes_mode: bool,
    storage: &'a mut Vec<u8>,
) -> Result<Text<'a>> {
    let mut text = TextBuf::with_options(options(fields.or("eight_bit", false)?));
    if let Some(Hex(bytes)) = fields.optional("data")? {
        text = Text::from_bytes(&bytes)?.into();
    } else if let Some(markup) = fields.optional::<String>("markup")? {
        text.push_markup(&markup)
            .map_err(|error| anyhow!("`markup`: {}", explain_text_error(error, &markup)))?;
    } else {
        if takes_mode && fields.has("mode") {
            text.push(Token::Mode {
                mode: fields.required("mode")?,
                position: fields.or("position", Position::MIDDLE)?,
            })?;
        }
        let plain: String = fields.required("text")?;
        text.push_str(&plain)
            .map_err(|error| anyhow!("`text`: {}", explain_text_error(error, &plain)))?;
    }
    *storage = text.as_text().as_bytes().to_vec();
    Ok(Text::from_bytes(storage)?)
}

/// Says what is wrong with `source`, and quotes the place.
pub(in crate::alpha) fn explain_text_error(error: TextError, source: &str) -> String {
    const QUOTED_CHARACTERS: usize = 24;
    let rest = source.get(error.offset()..).unwrap_or_default();
    let quoted: String = rest
        .split_inclusive('}')
        .next()
        .unwrap_or_default()
        .chars()
        .take(QUOTED_CHARACTERS)
        .collect();
    match error.kind() {
        TextErrorKind::Character('\n' | '\r') => {
            "a line break is a control code; write {line} in markup".to_owned()
        }
        TextErrorKind::Character(char::REPLACEMENT_CHARACTER) => {
            "a character is not valid UTF-8; save the file as UTF-8, not in a legacy code page"
                .to_owned()
        }
        TextErrorKind::Character('\u{300}'..='\u{36F}') => {
            "an accent is apart from its letter; give the text in composed form (NFC)".to_owned()
        }
        kind @ TextErrorKind::Character(_) => kind.to_string(),
        kind => format!("`{quoted}`: {kind}"),
    }
}
