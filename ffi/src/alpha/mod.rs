//! The Alpha protocol of Alpha, BetaBrite and ALPHAVISION LED signs, for the host and for the sign.
//!
//! A message is targets, such as "Z00", and commands. Decoding fills in a `stw_alpha_command_t` that points into your
//! input or into the decoder; encoding takes the same struct. Its `data` stays in the sign's own code:
//!
//! - read text with `stw_alpha_text_to_utf8` or `stw_alpha_tokens_next`, and make it with a `stw_alpha_builder_t`;
//! - read a table with the `_get` function of its record, and make it with the `_encode` function;
//! - read a picture with `stw_alpha_rows_next`, and give your own as plain pixels.
//!
//! `stw_alpha_sign_t` is the other end of the line: a sign that keeps files and answers reads. Text is not
//! NUL-terminated unless its comment says so. A field that is true or false is 1 or 0.

mod codes;
mod command;
mod decode;
mod encode;
mod encoder;
mod errors;
mod frame;
mod message;
mod model;
mod names;
mod output;
mod picture;
mod plan;
mod records;
mod schedule;
mod settings;
mod sign;
mod sign_view;
mod tables;
mod text;
mod token;
mod utf8;
mod values;

pub use codes::*;
pub use command::*;
pub use decode::*;
pub use encode::*;
pub use encoder::*;
pub use errors::*;
pub use frame::*;
pub use message::*;
pub use model::*;
pub use names::*;
pub use picture::*;
pub use plan::*;
pub use records::*;
pub use schedule::*;
pub use settings::*;
pub use sign::*;
pub use sign_view::*;
pub use tables::*;
pub use text::*;
pub use token::*;
