//! What the USITT ASCII and JASCII show file codecs share.
#![no_std]
