//! Tokens, Unicode and markup.

use alpha_sign::link::Link;
use alpha_sign::text::{
    Color, Fallback, Glyph, Mode, Text, TextBuilder, TextErrorKind, TextOptions, Token,
};
use alpha_sign::{Departure, EncodeError, Message};

use crate::support::{markup, text, to_all};

fn built(source: &str, options: TextOptions) -> Result<Vec<u8>, TextErrorKind> {
    let mut buffer = [0; 256];
    let mut builder = TextBuilder::with_options(&mut buffer, options);
    builder.push_str(source).map_err(|error| error.kind())?;
    Ok(builder.finish().unwrap().as_bytes().to_vec())
}

#[track_caller]
fn spelled(source: &str, bytes: &[u8]) {
    assert_eq!(
        markup(source).as_bytes().escape_ascii().to_string(),
        bytes.escape_ascii().to_string()
    );
    assert_eq!(text(bytes).markup().to_string(), source);
    let mut out = [0; 256];
    let len = text(bytes).write_markup(&mut out).unwrap();
    assert_eq!(&out[..len], source.as_bytes());
}

#[test]
fn every_control_code_of_appendix_i() {
    spelled(
        "{double-high}{/double-high}{descenders}{/descenders}{flash}{/flash}",
        b"\x051\x050\x061\x060\x071\x070",
    );
    spelled(
        "{speed:no-hold}{speed:1}{speed:2}{speed:3}{speed:4}{speed:5}",
        b"\x09\x15\x16\x17\x18\x19",
    );
    spelled(
        "{page}{line}{string:a}{/wide}{wide}{time}{picture:m}",
        b"\x0C\x0D\x10a\x11\x12\x13\x14m",
    );
    spelled(
        "{date:mm/dd/yy}{date:dd/mm/yy}{date:mm-dd-yy}{date:dd-mm-yy}{date:mm.dd.yy}",
        b"\x0B0\x0B1\x0B2\x0B3\x0B4",
    );
    spelled(
        "{date:dd.mm.yy}{date:mm_dd_yy}{date:dd_mm_yy}{date:long}{date:weekday}",
        b"\x0B5\x0B6\x0B7\x0B8\x0B9",
    );
    spelled(
        "{font:five}{font:seven}{font:seven-fancy}{font:ten}{font:full-fancy}{font:full}",
        b"\x1A1\x1A3\x1A5\x1A6\x1A8\x1A9",
    );
    spelled("{red}{green}{amber}{dim-red}{dim-green}{brown}", b"\x1C1\x1C2\x1C3\x1C4\x1C5\x1C6");
    spelled(
        "{orange}{yellow}{rainbow1}{rainbow2}{mix}{autocolor}",
        b"\x1C7\x1C8\x1C9\x1CA\x1CB\x1CC",
    );
    spelled("{attr:wide}{/attr:double-wide}{attr:double-high}", b"\x1D01\x1D10\x1D21");
    spelled(
        "{attr:descenders}{attr:fixed}{attr:fancy}{/fixed}{fixed}",
        b"\x1D31\x1D41\x1D51\x1E0\x1E1",
    );
    spelled(
        "{large:flick:0020:LOGO}{large:still:FFFF:A:%7D%25 FILE}",
        b"\x1FC     LOGO0020\x1FLA:}% FILEFFFF",
    );
    spelled("{celsius}{fahrenheit}{counter:1}{counter:5}", b"\x08\x1C\x08\x1D\x08z\x08~");
    spelled("{raw:00}{raw:0A}{raw:0E}{raw:0F}", b"\x00\x0A\x0E\x0F");
}

#[test]
fn every_mode_of_appendix_h() {
    let standard = "rotate hold mode:flash mode:64 roll-up roll-down roll-left roll-right wipe-up wipe-down wipe-left \
                    wipe-right scroll auto roll-in roll-out wipe-in wipe-out compressed-rotate explode clock";
    for (name, &code) in standard.split(' ').zip(b"abcdefghijklmopqrstuv") {
        spelled(&format!("{{{name}}}"), &[0x1B, b' ', code]);
    }
    let special = "twinkle sparkle snow interlock switch slide spray starburst welcome slot-machine news-flash trumpet \
                   cycle-colors thank-you no-smoking dont-drink animal fireworks turbo-car cherry-bomb mode:D4";
    for (name, &code) in special.split(' ').zip(b"0123456789ABCSUVWXYZT") {
        spelled(&format!("{{{name}}}"), &[0x1B, b' ', b'n', code]);
    }
    spelled(
        "{hold:top}{hold:bottom}{hold:fill}{hold:left}{hold:right}{hold:3E}",
        b"\x1B\"b\x1B&b\x1B0b\x1B1b\x1B2b\x1B>b",
    );
    assert_eq!(Mode::NAMED.iter().filter(|mode| mode.is_graphic()).count(), 7);
}

#[test]
fn codes_of_later_revisions() {
    spelled(
        "{rgb:FF8000}{shadow:01020A}{font:custom15}{attr:shadow}{font:7A}",
        b"\x1CZFF8000\x1CY01020A\x1AZ\x1D71\x1Az",
    );
    spelled("↑♥©∞", b"\x08d\x08l\x08r\x08y");
}

#[test]
fn markup_has_other_spellings_and_an_escape() {
    assert_eq!(
        markup("{RED}{color:Green}{color:33}{flash:top}{mode:hold:middle}{rgb:ff00aa}").as_bytes(),
        b"\x1C1\x1C2\x1C3\x1B\"c\x1B b\x1CZFF00AA"
    );
    spelled("{{red}} {{{red}}}", b"{red} {\x1C1}");
    spelled("{string::}{string:%7B}{string: }", b"\x10:\x10{\x10 ");
}

#[test]
fn bad_markup_says_where_and_adds_nothing() {
    use TextErrorKind::{Brace, Character, Tag};
    for (source, kind, offset) in [
        ("é{rde}", Tag, 2),
        ("a{red", Brace, 1),
        ("a}b}", Brace, 1),
        ("{}", Tag, 0),
        ("{/red}", Tag, 0),
        ("{red:top}", Tag, 0),
        ("{time:}", Tag, 0),
        ("{counter:6}", Tag, 0),
        ("{speed:6}", Tag, 0),
        ("{rgb:FFF}", Tag, 0),
        ("{string:AB}", Tag, 0),
        ("{string:%04}", Tag, 0),
        ("{color:5A}", Tag, 0),
        ("{mode:6E}", Tag, 0),
        ("{glyph:04}", Tag, 0),
        ("{large:still:0000:0123456789}", Tag, 0),
        ("{raw:04}", TextErrorKind::Token, 0),
        ("{raw:1C}", TextErrorKind::Token, 0),
        ("{red}a\n", Character('\n'), 6),
        ("\u{FEFF}a", Character('\u{FEFF}'), 0),
    ] {
        let mut builder = TextBuilder::new(&mut []);
        let error = builder.push_markup(source).unwrap_err();
        assert_eq!((error.kind(), error.offset(), builder.len()), (kind, offset, 0), "{source}");
    }
}

#[test]
fn extended_characters_take_one_byte_or_two() {
    let eight_bits = TextOptions::new().with_link(Link::EightBit);
    // The first 41 are those of code page 437.
    let cp437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿";
    assert_eq!(built(cp437, eight_bits), Ok((0x80..=0xA8).collect()));
    assert_eq!(
        built(cp437, TextOptions::new()),
        Ok((0x20..=0x48).flat_map(|code| [8, code]).collect())
    );
    assert_eq!(
        built("°¡θΘßÁÊÍÕõ", eight_bits).unwrap(),
        b"\xA9\xAA\xAC\xAD\xB7\xBA\xBE\xBF\xC0\xC1"
    );
    assert_eq!(text(b"\x82\x08\x22^`~\x7F\xAB\xC2").to_string(), "éé¢`\u{2009}█\u{200A}\u{FFFD}");
    spelled(
        "{glyph:5E}{glyph:B9}{glyph:C2}{glyph:DA}{glyph:FF}",
        b"^\x08Y\x08b\x08\x08Z\x08\x08\x7F",
    );
}

#[test]
fn no_character_of_unicode_becomes_a_control_code() {
    let mut mapped = 0;
    for character in (0..0x3000).chain(0x1F300..0x1FA00).filter_map(char::from_u32) {
        for link in [Link::SevenBit, Link::EightBit] {
            match built(character.encode_utf8(&mut [0; 4]), TextOptions::new().with_link(link)) {
                Ok(bytes) => {
                    let tokens: Vec<_> = text(&bytes).tokens().collect();
                    assert!(
                        matches!(tokens[..], [Token::Glyph(glyph)] if glyph.to_char() == Some(character))
                    );
                    assert!(link == Link::EightBit || bytes.is_ascii());
                    mapped += 1;
                }
                Err(kind) => assert_eq!(kind, TextErrorKind::Character(character)),
            }
        }
    }
    // 96 and 90 codes, less two without a picture and two that repeat another.
    assert_eq!(mapped, 2 * 182);
    assert!(
        (0x20..=0xFF)
            .filter_map(|code| Glyph::new(code)?.to_char())
            .all(|character| !character.is_control())
    );
}

#[test]
fn no_token_swallows_the_text_after_it() {
    assert_eq!((Color::new(b'Z'), Color::new(b'Y'), Mode::new(b'n')), (None, None, None));
    let mut builder = TextBuilder::new(&mut []);
    assert!((0..=255).all(|code| builder.push(Token::Broken(code)).is_err()));
    let unknown: Vec<u8> =
        (0..=255).filter(|&code| builder.push(Token::Unknown(code)).is_ok()).collect();
    assert_eq!(unknown, [0x00, 0x0A, 0x0E, 0x0F]);
    assert_eq!(Text::from_bytes(b"a\x04"), Err(EncodeError::FramingByte));
}

#[test]
fn a_missing_character_meets_the_chosen_fallback() {
    let with = |fallback| built("“Ø”–\x1B^語", TextOptions::new().with_fallback(fallback));
    assert_eq!(with(Fallback::Refuse), Err(TextErrorKind::Character('“')));
    assert_eq!(with(Fallback::Skip).unwrap(), b"");
    assert_eq!(with(Fallback::Replace(Glyph::QUESTION_MARK)).unwrap(), b"???????");
    assert_eq!(with(Fallback::Similar(Glyph::QUESTION_MARK)).unwrap(), b"\"O\"-???");
    assert_eq!(
        "€\r~ý".chars().map(|it| Glyph::similar_to(it).unwrap().code()).collect::<Vec<_>>(),
        b"E -y"
    );
}

#[test]
fn broken_codes_and_utf8_are_departures() {
    for broken in [
        &b"AAx\x1C"[..],
        b"AA\x1B ",
        b"AA\x1B n",
        b"AA\x072",
        b"AA\x1CZFF00",
        b"AA\x08\x7F",
        b"AA\x1FLLOGO",
    ] {
        assert_eq!(
            Message::parse(&to_all(broken)).unwrap().departures(),
            Departure::BrokenControlCode.into()
        );
    }
    assert_eq!(text(b"\x072").tokens().next(), Some(Token::Broken(7)));
    assert_eq!(
        Message::parse(&to_all("AAcafé".as_bytes())).unwrap().departures(),
        Departure::Utf8.into()
    );
}

#[test]
fn an_empty_buffer_asks_for_the_size() {
    let mut builder = TextBuilder::new(&mut []);
    builder.push_markup("{hold}é").unwrap();
    assert_eq!(builder.finish().unwrap_err().kind(), TextErrorKind::BufferTooSmall { needed: 5 });
    assert_eq!(
        markup("{red}é{line}").write_utf8(&mut []),
        Err(EncodeError::BufferTooSmall { needed: 3 })
    );
}

#[test]
#[cfg(feature = "alloc")]
fn a_users_text_never_completes_a_broken_control_code() {
    use alpha_sign::text::{TextBuf, TextErrorKind};

    let mut whole = TextBuf::from(crate::support::text(b"Seats: \x101"));
    whole.push_str("A").unwrap();
    assert_eq!(whole.as_text().as_bytes(), b"Seats: \x101A");
    let mut broken = TextBuf::from(crate::support::text(b"Seats: \x10"));
    assert_eq!(broken.push_str("A").unwrap_err().kind(), TextErrorKind::Token);
}
