//! Strict reading gives back every valid message, and no string becomes a control code.
#![no_main]

use alpha_sign::fuzzing::ValidMessage;
use alpha_sign::text::{Fallback, Glyph, Text, TextBuf, TextOptions, Token};
use alpha_sign::{EncodeError, Form, Message, Strictness};
use libfuzzer_sys::fuzz_target;

fn prints_as_markup_that_parses_back(text: Text<'_>) {
    let parsed = TextBuf::from_markup(&text.markup().to_string()).unwrap();
    assert!(parsed.as_text().tokens().eq(text.tokens()));
}

fuzz_target!(|input: (ValidMessage, &str)| {
    let (valid, string) = input;
    valid.with_message(|message| {
        let mut bytes = message.to_vec().unwrap();
        let needed = bytes.len();
        assert_eq!(
            message.encode(&mut vec![0; needed - 1]),
            Err(EncodeError::BufferTooSmall { needed })
        );
        assert!(
            message.format().form == Form::Binary
                || bytes.iter().all(|byte| matches!(byte, b' '..=b'~'))
        );
        assert!(message.pauses().map(|pause| pause.offset).chain([needed]).is_sorted());
        assert_eq!(Message::parse_in_place(&mut bytes, Strictness::Strict.into()), Ok(message));
        message
            .commands()
            .filter_map(|command| command.text())
            .for_each(prints_as_markup_that_parses_back);
    });

    let mut plain = TextBuf::with_options(
        TextOptions::new().with_fallback(Fallback::Similar(Glyph::QUESTION_MARK)),
    );
    plain.push_str(string).unwrap();
    assert!(plain.as_text().tokens().all(|token| matches!(token, Token::Glyph(_))));
    assert_eq!(plain.as_text().tokens().count(), string.chars().count());
    if let Ok(text) = TextBuf::from_markup(string) {
        prints_as_markup_that_parses_back(text.as_text());
    }
});
