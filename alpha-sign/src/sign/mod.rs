//! The sign's side of the protocol: a state machine in your memory that behaves as the manual's sign does.
//! Build a compatible sign on it, or test a host without hardware.
//!
//! ```
//! use alpha_sign::sign::{SignOptions, Sign};
//! use alpha_sign::TypeCode;
//!
//! let options = SignOptions::new(TypeCode::BETABRITE, 1);
//! let mut sign = Sign::new(vec![0; options.storage_len()], options)?;
//!
//! let mut input = &b"\0\0\0\0\0\x01Z00\x02AAIt is \x13\x03\x02E 1430\x03\x02F&\x04"[..];
//! while let (consumed, Some(_event)) = sign.push(input) {
//!     input = &input[consumed..];
//! }
//!
//! let view = sign.view();
//! let showing = view.showing().unwrap();
//! assert_eq!(view.resolve(showing.text).chars().collect::<String>(), "It is 2:30 PM");
//!
//! let mut reply = [0; 64];
//! let len = sign.read_reply(&mut reply);
//! assert!(reply[..len].ends_with(b"\x01000\x02E&4\x0300A4\x04"));
//! # Ok::<(), alpha_sign::sign::SetupError>(())
//! ```

mod clock;
mod execute;
mod files;
mod options;
mod pictures;
mod playlist;
mod region;
mod reply;
mod resolve;
mod session;
mod state;

pub use options::{SetupError, SignOptions};
pub use playlist::{Playlist, Showing};
pub use resolve::Resolved;
pub use state::{Status, View};

use core::mem::MaybeUninit;

use crate::decode::Machine;
use crate::picture::PictureFile;
use crate::special::{Counter, CounterId, Date, ErrorStatus, Function, TimeOfDay, Tone};
use crate::{Label, Options};
use region::Region;
use session::Session;
use state::{Editor, State};

/// The most ALPHAVISION and RGB pictures that a sign holds.
pub const MAX_LARGE_PICTURES: usize = 255;

/// What a sign did with its input. Messages for other signs give no event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SignEvent {
    /// A TEXT file was written.
    Text(Label),
    /// A STRING file was written.
    String(Label),
    /// A picture was written.
    Picture(PictureFile),
    /// A bulletin started or was stopped.
    Bulletin,
    /// A special function was written. A tone comes as this while the speaker is disabled.
    Special(Function),
    /// The speaker should sound. If [`Sign::tick`] is in use, the sign is deaf while it does.
    Tone(Tone),
    /// Something was refused or cut short, and the error register has these bits set.
    #[non_exhaustive]
    Error {
        /// The bits.
        errors: ErrorStatus,
        /// Whether the host asked the sign to show how the transmission went.
        verify: bool,
    },
    /// A message for this sign ended.
    #[non_exhaustive]
    End {
        /// Whether all of it was carried out.
        faultless: bool,
        /// Whether the host asked the sign to show how the transmission went.
        verify: bool,
        /// Whether there is a reply to fetch with [`Sign::read_reply`].
        reply: bool,
    },
}

/// A sign, with its files in memory that you own.
#[derive(Clone)]
pub struct Sign<S> {
    core: Core,
    memory: S,
}

/// All but the memory. It is not generic, so firmware holds one copy.
#[derive(Clone, Debug)]
struct Core {
    state: State,
    machine: Machine,
    session: Session,
    last_tick_ms: Option<u32>,
}

impl Core {
    #[cfg_attr(target_os = "none", inline(never))]
    fn power_up(&mut self, memory: &mut [u8]) {
        let mut sign = Editor { state: &mut self.state, memory };
        CounterId::ALL.iter().for_each(|&id| sign.set_counter(&Counter::new(id)));
        // `MIN_POOL_LEN` has room for the files of a new sign.
        let _ = sign.clear_memory();
    }

    fn push(&mut self, input: &[u8], memory: &mut [u8]) -> (usize, Option<SignEvent>) {
        let options = &self.state.options;
        let (files_len, receive_len) =
            (options.range(Region::LargePictures).end, options.receive_len);
        let is_deaf = self.session.deaf_ms > 0 && self.last_tick_ms.is_some();
        let Some((memory, receive)) = memory.split_at_mut_checked(files_len).filter(|_| !is_deaf)
        else {
            return (input.len(), None);
        };
        let receive = receive.get_mut(..receive_len).unwrap_or_default();
        let mut sign = Editor { state: &mut self.state, memory };
        let mut consumed = 0;
        loop {
            let (taken, event) =
                &self.machine.push(input.get(consumed..).unwrap_or_default(), receive, false);
            consumed += taken;
            let Some(event) = event else { return (consumed, None) };
            if let Some(event) = self.session.on_event(event, &mut sign) {
                return (consumed, Some(event));
            }
        }
    }

    fn tick(&mut self, now_ms: u32, memory: &mut [u8]) -> Option<SignEvent> {
        let mut sign = Editor { state: &mut self.state, memory };
        let Some(last_ms) = self.last_tick_ms.replace(now_ms) else {
            self.session.deaf_ms = 0;
            self.machine.tick(now_ms);
            return None;
        };
        let elapsed_ms = now_ms.wrapping_sub(last_ms);
        sign.elapse(elapsed_ms);
        self.session.elapse(elapsed_ms);
        self.session.on_error(&self.machine.tick(now_ms)?, &mut sign)
    }
}

impl<S: AsRef<[u8]> + AsMut<[u8]>> Sign<S> {
    /// A sign as it first powers up, in at least [`SignOptions::storage_len`] bytes, whatever they held.
    pub fn new(storage: S, options: SignOptions) -> Result<Self, SetupError> {
        options.check(storage.as_ref().len())?;
        let mut sign = Self::unpowered(storage, options);
        sign.core.power_up(sign.memory.as_mut());
        Ok(sign)
    }

    /// As [`new`](Self::new), and built where it will stay, which spares a small stack. After a failure
    /// `slot` is as it was.
    pub fn init(
        slot: &mut MaybeUninit<Self>,
        storage: S,
        options: SignOptions,
    ) -> Result<&mut Self, SetupError> {
        options.check(storage.as_ref().len())?;
        let sign = slot.write(Self::unpowered(storage, options));
        sign.core.power_up(sign.memory.as_mut());
        Ok(sign)
    }

    #[inline(always)]
    fn unpowered(memory: S, options: SignOptions) -> Self {
        let machine = Machine::new(
            Options::new().with_seven_bit(options.seven_bit).with_stream_pictures(true),
        );
        let core =
            Core { state: State::new(options), machine, session: Session::NEW, last_tick_ms: None };
        Self { core, memory }
    }

    /// Takes received bytes up to the next event, and says how many it took. Call it with the rest, even if
    /// that is empty, until the event is `None`. Each command is carried out as soon as it is whole.
    pub fn push(&mut self, input: &[u8]) -> (usize, Option<SignEvent>) {
        self.core.push(input, self.memory.as_mut())
    }

    /// Tells the time, from any millisecond clock that does not go back. It runs the sign's clock
    /// and counters, turns the files, and gives the error for a message that has stalled. Call it before each
    /// push and whenever the line is quiet. Until the first call, no time passes.
    ///
    /// The clock may wrap, so calls must be under 49 days apart.
    pub fn tick(&mut self, now_ms: u32) -> Option<SignEvent> {
        self.core.tick(now_ms, self.memory.as_mut())
    }

    /// How long until a reply is to be sent, or `None` if there is none. Only the answer to a network query
    /// that was broadcast has to wait.
    pub fn reply_due_ms(&self) -> Option<u32> {
        self.core.session.reply_due_ms()
    }

    /// Fills `out`, of any size, with the next bytes to send, and returns how many. Zero means that nothing
    /// is due. The next message for this sign drops what is left of a reply.
    pub fn read_reply(&mut self, out: &mut [u8]) -> usize {
        self.core
            .session
            .read_reply(&View { state: &self.core.state, memory: self.memory.as_ref() }, out)
    }

    /// Pushes all of `input` and returns every reply that is due, for testing a host.
    #[cfg(feature = "alloc")]
    pub fn exchange(&mut self, mut input: &[u8]) -> alloc::vec::Vec<u8> {
        let (mut replies, mut part) = (alloc::vec::Vec::new(), [0; 256]);
        loop {
            while let len @ 1.. = self.read_reply(&mut part) {
                replies.extend(part.iter().take(len));
            }
            let (consumed, Some(_)) = self.push(input) else { return replies };
            input = input.get(consumed..).unwrap_or_default();
        }
    }

    /// Its files, its tables and what it shows.
    pub fn view(&self) -> View<'_> {
        View { state: &self.core.state, memory: self.memory.as_ref() }
    }

    /// What it was set up with.
    pub const fn options(&self) -> &SignOptions {
        &self.core.state.options
    }

    /// Says that the display has finished with its file, so that the next one shows.
    pub fn next_file(&mut self) {
        self.core.state.file_ms = 0;
        self.editor().skip_files(1);
    }

    /// Says that the bulletin has crossed its window once.
    pub fn bulletin_passed(&mut self) {
        self.core.state.bulletin_ms = 0;
        self.editor().pass_bulletin(1);
    }

    /// Ends the priority message, as the PROG key of the infrared keyboard does.
    pub fn stop_priority(&mut self) {
        self.core.state.priority_runs = false;
    }

    /// Sets the time, the date and the day of the week, as from a battery-backed clock.
    pub fn set_clock(&mut self, date: Date, time: TimeOfDay) {
        let state = &mut self.core.state;
        (state.status.date, state.status.weekday, state.status.time) = (date, date.weekday(), time);
        state.minute_ms = 0;
    }

    /// Gives the thermometer's reading, in degrees Fahrenheit.
    pub fn set_thermometer(&mut self, fahrenheit: i16) {
        self.core.state.thermometer = fahrenheit;
    }

    /// Records what the serial port reported, such as [`ErrorStatus::PARITY`], and drops the message in
    /// progress.
    pub fn line_error(&mut self, errors: ErrorStatus) {
        self.core.state.status.errors |= errors;
        self.core.machine.skip_message();
        self.core.session.abandon();
    }

    fn editor(&mut self) -> Editor<'_> {
        Editor { state: &mut self.core.state, memory: self.memory.as_mut() }
    }
}

impl<S> core::fmt::Debug for Sign<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Sign").field("status", &self.core.state.status).finish_non_exhaustive()
    }
}
