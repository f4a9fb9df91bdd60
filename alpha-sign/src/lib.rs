//! Zero-copy, no_std codec and sign model for the Alpha and BetaBrite LED sign protocol.
#![no_std]
