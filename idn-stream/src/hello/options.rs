//! Settings of the two ends of a link. Times are microseconds.

use super::{AuthCode, Group, LINK_TIMEOUT, Name, ServiceMap, Unit, UnitId};
use crate::Strictness;

/// Settings of a [`Device`](super::Device).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DeviceOptions<'a> {
    /// The answer to a scan. The device adds `EXCLUDED` and `OCCUPIED` to the status when they hold.
    pub unit: Unit,
    /// The answer to a service map request. Empty by default.
    pub services: ServiceMap<'a>,
    /// Lets a [`Receiver`](super::Receiver) open channels to services that the map lacks, as a monitor would. Off by
    /// default. A map without services refuses nothing either.
    pub any_service: bool,
    /// The code that a client needs to set the group mask; by default the empty one. With `None`, no client can.
    pub auth_code: Option<AuthCode>,
    /// How long a link lives without a packet. One second by default.
    pub link_timeout: u32,
    /// How long channels stay open without a message, while empty packets keep the link. One second by default.
    pub session_timeout: u32,
    /// Whether a packet with a departure is dropped.
    pub strictness: Strictness,
}

impl<'a> DeviceOptions<'a> {
    /// The defaults, for a unit with this identity.
    pub const fn new(id: UnitId, name: Name) -> Self {
        Self {
            unit: Unit::new(id, name),
            services: ServiceMap::EMPTY,
            any_service: false,
            auth_code: Some(AuthCode::EMPTY),
            link_timeout: LINK_TIMEOUT,
            session_timeout: LINK_TIMEOUT,
            strictness: Strictness::Lenient,
        }
    }

    /// Sets [`services`](Self::services).
    #[must_use]
    pub const fn with_services(mut self, services: ServiceMap<'a>) -> Self {
        self.services = services;
        self
    }

    /// Sets [`any_service`](Self::any_service).
    #[must_use]
    pub const fn with_any_service(mut self, any_service: bool) -> Self {
        self.any_service = any_service;
        self
    }

    /// Sets [`auth_code`](Self::auth_code).
    #[must_use]
    pub const fn with_auth_code(mut self, auth_code: Option<AuthCode>) -> Self {
        self.auth_code = auth_code;
        self
    }

    /// Sets both timeouts.
    #[must_use]
    pub const fn with_timeout(mut self, timeout: u32) -> Self {
        self.link_timeout = timeout;
        self.session_timeout = timeout;
        self
    }

    /// Sets [`strictness`](Self::strictness).
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.strictness = strictness;
        self
    }
}

/// Settings of a [`Client`](super::Client).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ClientOptions {
    /// The group to send in.
    pub group: Group,
    /// How often a stream packet asks for an acknowledge; by default every 250 ms. With `None` the stream is one-way
    /// (6.2), and the client never learns of a lost link.
    pub acknowledge_interval: Option<u32>,
    /// How long an open link may be idle before an empty packet refreshes it. 250 ms by default.
    pub keep_alive_interval: u32,
    /// How long to wait for an acknowledge before the link counts as lost. One second by default.
    pub link_timeout: u32,
}

impl ClientOptions {
    /// Sets [`group`](Self::group).
    #[must_use]
    pub const fn with_group(mut self, group: Group) -> Self {
        self.group = group;
        self
    }

    /// Sets [`acknowledge_interval`](Self::acknowledge_interval).
    #[must_use]
    pub const fn with_acknowledge_interval(mut self, interval: Option<u32>) -> Self {
        self.acknowledge_interval = interval;
        self
    }

    /// Sets [`keep_alive_interval`](Self::keep_alive_interval).
    #[must_use]
    pub const fn with_keep_alive_interval(mut self, interval: u32) -> Self {
        self.keep_alive_interval = interval;
        self
    }

    /// Sets [`link_timeout`](Self::link_timeout).
    #[must_use]
    pub const fn with_link_timeout(mut self, timeout: u32) -> Self {
        self.link_timeout = timeout;
        self
    }
}

impl Default for ClientOptions {
    fn default() -> Self {
        // Three packets in a row can be lost before the link is.
        const INTERVAL: u32 = LINK_TIMEOUT / 4;
        Self {
            group: Group::default(),
            acknowledge_interval: Some(INTERVAL),
            keep_alive_interval: INTERVAL,
            link_timeout: LINK_TIMEOUT,
        }
    }
}
