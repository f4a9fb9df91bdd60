//! Laser data: captures of IDN traffic, raw streams of channel messages, and ILDA image files.

mod artwork;
mod capture;
mod convert;
mod csv;
mod decode;
mod filter;
mod hello_text;
mod listen;
mod marks;
mod message_text;
mod net;
mod render;
mod scan;
mod send;
mod senders;
mod source;
mod svg;
mod timeline;

pub(crate) use convert::{ConvertOptions, convert};
pub(crate) use decode::{DecodeOptions, decode};
pub(crate) use listen::{ListenArgs, listen};
pub(crate) use marks::{recognises, starts_stream};
pub(crate) use render::{RenderOptions, render};
pub(crate) use scan::{ScanArgs, scan};
pub(crate) use send::{SendArgs, send};
