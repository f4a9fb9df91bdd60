//! The shapes of type that both formats declare.

/// Declares a set of flags. Its members must be the lowest bits, without a gap.
#[doc(hidden)]
#[macro_export]
macro_rules! bit_set {
    ($(#[$doc:meta])* $set:ident($bits:ty) { $($(#[$member_doc:meta])* $member:ident = $bit:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $set($bits);

        impl $set {
            /// The empty set.
            pub const NONE: Self = Self(0);
            $(
                $(#[$member_doc])*
                pub const $member: Self = Self(1 << $bit);
            )*
            /// Every member.
            pub const ALL: Self = Self(0 $(| 1 << $bit)*);

            /// Both sets together, for use in constants.
            #[must_use]
            #[inline]
            pub const fn union(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }

            /// Whether all of `other` is in the set.
            #[inline]
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }

            /// Whether the sets have a member in common.
            #[inline]
            pub const fn intersects(self, other: Self) -> bool {
                self.0 & other.0 != 0
            }

            /// The set as bits.
            #[inline]
            pub const fn bits(self) -> $bits {
                self.0
            }

            /// The set with these bits, if all are known.
            #[inline]
            pub const fn from_bits(bits: $bits) -> Option<Self> {
                if bits <= Self::ALL.0 { Some(Self(bits)) } else { None }
            }
        }

        impl core::ops::BitOr for $set {
            type Output = Self;

            #[inline]
            fn bitor(self, other: Self) -> Self {
                self.union(other)
            }
        }
    };
}

/// Declares a format's `ConditionKind`, from the number, the severity and the message of each.
#[doc(hidden)]
#[macro_export]
macro_rules! condition_kinds {
    (
        $(#[$doc:meta])*
        record_digits: $record_digits:literal,
        short_code_digits: $short_code_digits:literal,
        $($(#[$kind_doc:meta])* $name:ident = $code:literal $severity:ident $message:literal,)*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum ConditionKind {
            $(
                #[doc = concat!(stringify!($code), ", ", stringify!($severity), ": ", $message, ".")]
                $(#[$kind_doc])*
                $name,
            )*
        }

        impl ConditionKind {
            /// Every kind. One keeps its index from release to release.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The number, and the severity in the two bits below it, so that one table has both.
            #[cfg_attr(target_os = "none", inline(never))]
            const fn packed(self) -> u16 {
                match self {
                    $(Self::$name => $code << 2 | $crate::Severity::$severity as u16,)*
                }
            }

            /// The number that a console shows.
            #[inline]
            pub const fn code(self) -> u16 {
                self.packed() >> 2
            }

            /// How serious it is. Reading stops at an error.
            #[inline]
            pub const fn severity(self) -> $crate::Severity {
                match self.packed() & 3 {
                    0 => $crate::Severity::Information,
                    1 => $crate::Severity::Warning,
                    _ => $crate::Severity::Error,
                }
            }

            /// Fixed English text. `/field/` or `/keyword/` in it stands for the condition's field.
            pub const fn message(self) -> &'static str {
                match self {
                    $(Self::$name => $message,)*
                }
            }
        }

        impl $crate::ConditionCode for ConditionKind {
            const RECORD_DIGITS: usize = $record_digits;
            const SHORT_CODE_DIGITS: usize = $short_code_digits;

            fn code(self) -> u16 {
                Self::code(self)
            }

            fn severity(self) -> $crate::Severity {
                Self::severity(self)
            }

            fn message(self) -> &'static str {
                Self::message(self)
            }
        }
    };
}
