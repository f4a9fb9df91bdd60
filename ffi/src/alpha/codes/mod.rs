//! The codes that have names. A field also takes the codes without one that the protocol has room for.

/// Stops the build unless the constants are the named values of the type, in their order.
macro_rules! same_codes {
    ($type:ident, $constants:expr) => {
        const _: () = {
            let (mut ours, mut theirs): (&[u8], _) = (&$constants, $type::NAMED);
            assert!(ours.len() == theirs.len());
            while let ([code, our_rest @ ..], [value, their_rest @ ..]) = (ours, theirs) {
                assert!(*code == value.code());
                (ours, theirs) = (our_rest, their_rest);
            }
        };
    };
}

mod commands;
mod kinds;
mod models;
mod text;

pub use commands::*;
pub use kinds::*;
pub use models::*;
pub use text::*;
