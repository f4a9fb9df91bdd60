//! Tests of the public API, in one binary so that they link once.

mod appendices;
#[cfg(feature = "bytes")]
mod buffers;
mod corpus;
mod encoding;
mod framing;
mod models;
mod pictures;
mod planning;
mod properties;
mod replies;
mod sign_display;
mod sign_memory;
mod sign_serial;
mod special;
mod support;
mod text;
