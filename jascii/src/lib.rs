//! Zero-copy, no_std reader and writer for JASCII (JATET-L-1150) lighting show files.
#![no_std]
