//! The limits on one message, which is held whole until it is printed.

use alpha_sign::picture::{Picture, PictureFile};
use alpha_sign::special::Special;
use alpha_sign::{Command, Targets};

/// The longest message that is read: over an hour on the line at 9600 baud.
pub(super) const MAX_MESSAGE_LEN: usize = 4 << 20;
/// A memory dump of every label in every type of file has under 300.
const MAX_COMMANDS: usize = 4096;
/// Each is a value of its own in JSON, many times its size on the wire. The tallest picture fits.
const MAX_RECORDS: usize = 70_000;

/// What a message has held so far.
#[derive(Default)]
pub(super) struct Size {
    commands: usize,
    /// Targets, table entries and picture rows.
    records: usize,
    /// Four bytes of a run stand for up to 256 of these.
    pixel_digits: u64,
}

impl Size {
    pub(super) fn of_header(targets: &Targets<'_>) -> Self {
        Self { records: targets.len(), ..Self::default() }
    }

    /// Counts a command that starts `offset` bytes into the message, and names the limit that it passes.
    pub(super) fn add(&mut self, command: &Command<'_>, offset: u64) -> Result<(), String> {
        self.commands += 1;
        match command {
            Command::WritePicture(picture) => self.add_picture(picture),
            Command::WriteSpecial(special) => self.records += records_in(special),
            _ => {}
        }
        if self.commands > MAX_COMMANDS {
            Err(format!("{MAX_COMMANDS} commands"))
        } else if self.records > MAX_RECORDS {
            Err(format!("{MAX_RECORDS} targets, table entries and picture rows"))
        } else if offset.max(self.pixel_digits) > MAX_MESSAGE_LEN as u64 {
            Err(format!("{} MiB, with its runs of pixels written out", MAX_MESSAGE_LEN >> 20))
        } else {
            Ok(())
        }
    }

    fn add_picture(&mut self, picture: &Picture<'_>) {
        let digits =
            if matches!(picture.header().file, PictureFile::Rgb(_)) { "RRGGBB".len() } else { 1 };
        for row in picture.rows() {
            self.records += 1;
            self.pixel_digits +=
                digits as u64 * row.runs().map(|run| u64::from(run.count)).sum::<u64>();
        }
    }
}

fn records_in(special: &Special<'_>) -> usize {
    match special {
        Special::MemoryConfig(files) => files.len(),
        Special::RunTimes(files) => files.len(),
        Special::RunStatus { files, .. } => files.len(),
        Special::RunDays(files) => files.len(),
        Special::RunSequence(sequence) => sequence.labels.len(),
        Special::Counters(counters) => counters.len(),
        Special::LargePictureConfig(files) | Special::AppendLargePictures(files) => files.len(),
        _ => 0,
    }
}
