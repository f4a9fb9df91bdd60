//! Zero-copy, no_std reader and writer for USITT ASCII 3.0 lighting show files.
#![no_std]
