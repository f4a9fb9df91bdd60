//! `stagewire render`: what the messages of a file put on a sign, as LEDs.

mod font;
mod layout;
mod svg;

use std::collections::BTreeMap;

use alpha_sign::picture::{Picture, PictureFile};
use alpha_sign::sign::{Sign, SignOptions};
use alpha_sign::special::Special;
use alpha_sign::text::{Font, Position, Text, TextBuf, Token};
use alpha_sign::{
    Command, Dimensions, Label, MAX_STRING_LEN, Message, PictureName, Target, TypeCode,
};
use anyhow::{Result, ensure};

use super::decode::read_all;
use super::stream::{self, Reader, Received, Stream};
use crate::args::RenderArgs;
use crate::input::{self, Input};
use crate::report::Report;
use layout::{Bitmap, Layout};

const LARGEST: Dimensions = Dimensions { columns: 1024, rows: 256 };
const ONE_LINE: Dimensions = Dimensions { columns: 80, rows: 7 };
const TWO_LINES: Dimensions = Dimensions { columns: 120, rows: 16 };
const MAX_SCREENS: usize = 64;
/// In all screens together.
const MAX_LEDS: usize = 1 << 20;
/// Of each kind.
const MAX_FILES: usize = 512;
/// Of STRING files, counted at each call. Two bytes of a call stand for up to 125, which may light no LED.
const MAX_CALLED_LEN: usize = 1 << 20;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct RenderOptions {
    /// The sign's size, such as 120x16 [default: that of its type code, or one that suits the message]
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = parse_size)]
    leds: Option<Dimensions>,
    /// Clear bit 7, for a 7-bit link with parity that was captured as 8 bits
    #[arg(long)]
    seven_bit: bool,
}

fn parse_size(word: &str) -> Result<Dimensions, String> {
    let side = |text: &str, most: u16| {
        text.parse().ok().filter(|side| (ONE_LINE.rows..=most).contains(side))
    };
    let size = word.split_once(['x', 'X']).and_then(|(columns, rows)| {
        Some(Dimensions {
            columns: side(columns, LARGEST.columns)?,
            rows: side(rows, LARGEST.rows)?,
        })
    });
    size.ok_or_else(|| {
        format!("give a size from {0}x{0} to {1}x{2}", ONE_LINE.rows, LARGEST.columns, LARGEST.rows)
    })
}

/// How text calls a picture.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum PictureKey {
    Small(Label),
    Named(PictureName),
}

/// Everything that the input writes. Files need no memory configuration, so that a lone message can be drawn.
struct Files<'a> {
    report: &'a mut Report,
    /// Keeps the clock and the counters.
    sign: Sign<Vec<u8>>,
    size: Option<Dimensions>,
    /// Each write of a TEXT file or a bulletin, with its name.
    texts: Vec<(String, TextBuf)>,
    strings: BTreeMap<Label, TextBuf>,
    pictures: BTreeMap<PictureKey, Bitmap>,
    is_cut_short: bool,
}

/// What the calls in the texts have come to so far.
#[derive(Default)]
struct Calls {
    /// Those of files that the input does not write.
    missing: Vec<Token>,
    /// The bytes of STRING files that they stand for.
    len: usize,
}

pub(crate) fn render(input: Input, args: &RenderArgs, report: &mut Report) -> Result<String> {
    let options = SignOptions::new(TypeCode::ALL, 0);
    let files = Files {
        report,
        sign: Sign::new(vec![0; options.storage_len()], options)?,
        size: args.alpha.leds,
        texts: Vec::new(),
        strings: BTreeMap::new(),
        pictures: BTreeMap::new(),
        is_cut_short: false,
    };
    let mut files = read_all(
        input,
        Stream::new(stream::options(args.read.strict, args.alpha.seven_bit), files),
    )?;
    if files.texts.is_empty() {
        files.call_each_file()?;
    }
    let size = files.size.unwrap_or_else(|| files.suitable_size());
    let screens = files.lay_out(size);
    ensure!(!screens.is_empty(), "there is no text or picture to draw");
    if files.is_cut_short {
        files.report.warning(format_args!(
            "there is more than fits in one picture; these are {} screens of it",
            screens.len()
        ));
    }
    let name = input::name_of(args.file.file_name().map_or(&args.file, AsRef::as_ref));
    Ok(svg::draw(
        &format!("{name} on a sign of {} by {} LEDs", size.columns, size.rows),
        size,
        &screens,
    ))
}

impl Reader for Files<'_> {
    type Command = ();

    fn command(&mut self, command: &Command<'_>, offset: u64) {
        match *command {
            // Each call repeats it, so a long one would also cost time without bound.
            Command::WriteString { label, text } if text.len() > MAX_STRING_LEN => {
                self.report.warning(format_args!("offset {offset}: STRING {label} is over {MAX_STRING_LEN} bytes, which empties it"));
                self.strings.insert(label, TextBuf::new());
            }
            Command::WriteText { label, text } => self.add_text(format!("TEXT {label}"), text),
            Command::Bulletin(bulletin) => self.add_text("Bulletin".to_owned(), bulletin.text),
            Command::WriteString { label, text } => drop(self.strings.insert(label, text.into())),
            Command::WritePicture(picture) => self.add_picture(&picture),
            Command::WriteSpecial(
                Special::Time(_)
                | Special::Date(_)
                | Special::Weekday(_)
                | Special::TimeFormat(_)
                | Special::Counters(_),
            ) => {
                let format = alpha_sign::Format::DEFAULT.with_allow_departures(true);
                if let Ok(bytes) =
                    Message::new(&[Target::ALL], &[*command]).with_format(format).to_vec()
                {
                    self.sign.exchange(&bytes);
                }
            }
            _ => {}
        }
    }

    fn message(&mut self, message: Received<()>) -> Result<()> {
        self.size = self
            .size
            .or_else(|| message.targets.iter().find_map(|target| target.type_code.dimensions()));
        Ok(())
    }

    fn fault(&mut self, offset: u64, message: &str) -> Result<()> {
        self.report.fault(false, offset, message)
    }
}

impl Files<'_> {
    fn add_text(&mut self, name: String, text: Text<'_>) {
        if self.texts.len() == MAX_FILES {
            self.is_cut_short = true;
        } else if !text.is_empty() {
            self.texts.push((name, text.into()));
        }
    }

    fn add_picture(&mut self, picture: &Picture<'_>) {
        let header = picture.header();
        let key = match header.file {
            PictureFile::Small(label) => PictureKey::Small(label),
            PictureFile::Large(name) | PictureFile::Rgb(name) => PictureKey::Named(name),
        };
        if self.pictures.len() == MAX_FILES && !self.pictures.contains_key(&key) {
            self.is_cut_short = true;
            return;
        }
        let rows = picture
            .rows()
            .take(LARGEST.rows.into())
            .map(|row| row.runs().take(LARGEST.columns.into()).collect());
        let size = Dimensions { columns: header.columns, rows: header.rows };
        self.pictures.insert(key, Bitmap { size, rows: rows.collect() });
    }

    /// Makes a text for each STRING and picture, where the input has none that could call them.
    fn call_each_file(&mut self) -> Result<()> {
        let strings =
            self.strings.keys().map(|&label| (format!("STRING {label}"), Token::String(label)));
        let pictures = self.pictures.keys().map(|&key| match key {
            PictureKey::Small(label) => (format!("Picture {label}"), Token::Picture(label)),
            PictureKey::Named(name) => (
                format!("Picture {name}"),
                Token::LargePicture { call: alpha_sign::text::PictureCall::STILL, name, tenths: 0 },
            ),
        });
        for (name, call) in strings.chain(pictures) {
            let mut text = TextBuf::new();
            text.push(call)?;
            self.texts.push((name, text));
        }
        Ok(())
    }

    /// One line or two, grown to hold the largest picture.
    fn suitable_size(&self) -> Dimensions {
        let needs_two_lines =
            self.texts.iter().flat_map(|(_, text)| text.as_text().tokens()).any(|token| {
                matches!(
                    token,
                    Token::Mode { position: Position::TOP | Position::BOTTOM, .. }
                        | Token::DoubleHigh(true)
                        | Token::Font(Font::FULL | Font::FULL_FANCY)
                )
            });
        self.pictures.values().fold(
            if needs_two_lines { TWO_LINES } else { ONE_LINE },
            |size, picture| Dimensions {
                columns: picture.size.columns.clamp(size.columns, LARGEST.columns),
                rows: picture.size.rows.clamp(size.rows, LARGEST.rows),
            },
        )
    }

    fn lay_out(&mut self, size: Dimensions) -> Vec<(String, layout::Screen)> {
        let limit =
            MAX_SCREENS.min(MAX_LEDS / (usize::from(size.columns) * usize::from(size.rows)));
        let (mut screens, mut calls) = (Vec::new(), Calls::default());
        for (name, text) in &self.texts {
            let mut layout = Layout::new(size, limit - screens.len());
            self.feed(text.as_text(), false, &mut layout, &mut calls);
            let (own, is_cut_short) = layout.finish();
            screens.extend(own.into_iter().map(|screen| (name.clone(), screen)));
            self.is_cut_short |= is_cut_short;
        }
        self.is_cut_short |= calls.len > MAX_CALLED_LEN;
        for call in calls.missing {
            self.report.warning(format_args!("{call} calls a file that the input does not write"));
        }
        screens
    }

    /// Fills in the calls of `text`. As on a sign, one STRING cannot call another.
    fn feed(&self, text: Text<'_>, is_string: bool, layout: &mut Layout, calls: &mut Calls) {
        for token in text.tokens() {
            let picture = |key| self.pictures.get(&key);
            let found = match token {
                _ if layout.is_cut_short() || calls.len > MAX_CALLED_LEN => return,
                Token::String(_) if is_string => continue,
                Token::String(label) => self.strings.get(&label).map(|it| {
                    calls.len += it.as_text().len();
                    self.feed(it.as_text(), true, layout, calls)
                }),
                Token::Picture(label) => {
                    picture(PictureKey::Small(label)).map(|it| layout.push_picture(it))
                }
                Token::LargePicture { name, .. } => {
                    picture(PictureKey::Named(name)).map(|it| layout.push_picture(it))
                }
                Token::Time
                | Token::Date(_)
                | Token::Celsius
                | Token::Fahrenheit
                | Token::Counter(_) => {
                    self.resolve(token, layout);
                    continue;
                }
                _ => {
                    layout.push(token);
                    continue;
                }
            };
            let missing = &mut calls.missing;
            if found.is_none() && missing.len() < MAX_FILES && !missing.contains(&token) {
                missing.push(token);
            }
        }
    }

    /// Lets the sign turn the time, the date, the temperature and counters into characters.
    fn resolve(&self, token: Token, layout: &mut Layout) {
        let mut alone = TextBuf::new();
        if alone.push(token).is_ok() {
            self.sign.view().resolve(alone.as_text()).for_each(|token| layout.push(token));
        }
    }
}
