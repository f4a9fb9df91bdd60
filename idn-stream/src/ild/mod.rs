//! ILDA image files (`.ild`, the ILDA Image Data Transfer Format): reading, writing, and frames for IDN.
//!
//! A file is a run of sections, each a 32-octet [`Header`] and its records: frames, palettes, and an empty one that
//! marks the end. [`Reader`] walks a file that is in memory, [`Decoder`] takes one in chunks, and [`Section`] writes.
//!
//! ```
//! use idn_stream::ild::{Color, Format, Header, Reader, Record, Section};
//!
//! let red = Color::new(255, 0, 0);
//! let line = [Record::lit(-1000, 0, red), Record::lit(1000, 0, red)];
//! let header = Header::new(Format::TrueColor2d);
//! let mut file = [0; 80];
//! let len = Section::frame(header, &line).encode(&mut file)?;
//! Section::end(header).encode(&mut file[len..])?;
//!
//! let frame = Reader::new(&file).frames().next().unwrap()?;
//! // IDN starts a frame with a dark point, so two lit records become three points.
//! let reds: Vec<u16> = frame.discrete_points().map(|point| point.r).collect();
//! assert_eq!(reds, [0, 0xFFFF, 0xFFFF]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod decoder;
mod error;
mod frame;
mod header;
mod palette;
mod reader;
mod record;
mod section;

pub use decoder::{Decoder, MAX_STORAGE_LEN, storage_len};
pub use error::{Departure, EncodeError, Error, ErrorKind};
pub use frame::Frame;
pub use header::{Format, Header, Label};
pub use palette::{Color, Palette};
pub use reader::{Event, Reader};
pub use record::Record;
pub use section::Section;

/// The octets that every section starts with.
pub const MAGIC: [u8; 4] = *b"ILDA";

/// The most records that a frame can hold.
pub const MAX_RECORDS: usize = u16::MAX as usize;
