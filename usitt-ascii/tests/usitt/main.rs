//! Tests through the public API. A name that starts with a section number covers that paragraph.
#![cfg(feature = "alloc")]

mod basic;
mod collections;
mod corpus;
mod dialects;
mod properties;
mod real_files;
mod records;
mod show;
mod support;
mod translation;
mod values;
mod writing;
