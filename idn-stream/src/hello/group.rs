//! Client groups (3.2).

use super::AuthCode;
use super::flags::codes;

/// The group that a client sends in, 0 to 15. The default is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Group(u8);

impl Group {
    pub(super) const BITS: u8 = 0x0F;

    /// `None` above 15.
    pub const fn new(number: u8) -> Option<Self> {
        if number <= Self::BITS { Some(Self(number)) } else { None }
    }

    pub(super) const fn from_flags(flags: u8) -> Self {
        Self(flags & Self::BITS)
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// The groups that may stream: bit n allows group n. The default allows all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GroupMask(pub u16);

impl GroupMask {
    /// Every group.
    pub const ALL: Self = Self(u16::MAX);

    /// Whether `group` may stream.
    pub const fn allows(self, group: Group) -> bool {
        self.0.wrapping_shr(group.0 as u32) & 1 != 0
    }
}

impl Default for GroupMask {
    fn default() -> Self {
        Self::ALL
    }
}

codes! {
    /// What a group request asks for.
    GroupOperation {
        /// Read the mask.
        GET = 0x01, "get";
        /// Change the mask.
        SET = 0x02, "set";
    }
}

codes! {
    /// The outcome of a group request.
    GroupResult {
        /// Done.
        OK = 0x00, "ok";
        /// The authentication code is wrong.
        BAD_AUTH = 0xFD, "bad_auth";
        /// The device does not offer the operation.
        UNSUPPORTED = 0xFE, "unsupported";
        /// The request is malformed.
        BAD_REQUEST = 0xFF, "bad_request";
    }
}

/// The body of a group request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupRequest {
    /// Get or set.
    pub operation: GroupOperation,
    /// The mask to set.
    pub mask: GroupMask,
    /// The code that allows setting.
    pub auth_code: AuthCode,
}

impl GroupRequest {
    pub(super) const LEN: usize = 16;

    /// Asks for the mask.
    pub const fn get() -> Self {
        Self { operation: GroupOperation::GET, mask: GroupMask(0), auth_code: AuthCode::EMPTY }
    }

    /// Changes the mask.
    pub const fn set(mask: GroupMask, auth_code: AuthCode) -> Self {
        Self { operation: GroupOperation::SET, mask, auth_code }
    }

    pub(super) fn read(body: &[u8]) -> Option<Self> {
        let &[_size, operation, high, low, auth_code @ ..] = body.first_chunk::<{ Self::LEN }>()?;
        Some(Self {
            operation: GroupOperation(operation),
            mask: GroupMask(u16::from_be_bytes([high, low])),
            auth_code: AuthCode::from_field(auth_code),
        })
    }
}

/// The body of a group reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupReply {
    /// The outcome.
    pub result: GroupResult,
    /// The mask that is now in force.
    pub mask: GroupMask,
}

impl GroupReply {
    pub(super) const LEN: usize = 4;

    /// A reply with these fields.
    pub const fn new(result: GroupResult, mask: GroupMask) -> Self {
        Self { result, mask }
    }

    pub(super) fn read(body: &[u8]) -> Option<Self> {
        let &[_size, result, high, low] = body.first_chunk()?;
        Some(Self::new(GroupResult(result), GroupMask(u16::from_be_bytes([high, low]))))
    }
}
