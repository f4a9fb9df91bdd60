//! Carries out the commands that write.

use super::region::Region;
use super::state::{Editor, Outcome, store_text};
use crate::special::{ErrorStatus, FileType, RunTime, Special};
use crate::text::Text;
use crate::{Bulletin, Command, Departure, Departures};

const ILLEGAL: Outcome = Err(ErrorStatus::ILLEGAL_COMMAND);

/// Refuses the departures that a sign cannot carry out, or is reported to refuse.
pub(super) fn admit(departures: Departures) -> Outcome {
    use Departure as D;
    let refused = [
        D::LowerCaseHex,
        D::AfterRead,
        D::AfterTone,
        D::UnlockedString,
        D::ReservedLabel,
        D::DuplicateLabel,
        D::ZeroSize,
    ];
    if refused.into_iter().any(|departure| departures.contains(departure)) {
        ILLEGAL
    } else {
        Ok(())
    }
}

impl Editor<'_> {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn execute(&mut self, command: &Command<'_>, departures: Departures) -> Outcome {
        match command {
            Command::WriteText { label, text } => self.write_text(*label, *text),
            Command::WriteString { label, text } => self.write_string(*label, *text),
            // A picture with a size is streamed, so this one is blank.
            Command::WritePicture(picture) => self.start_picture(picture.header()).map(drop),
            Command::WriteSpecial(Special::MemoryConfig(_))
                if departures.contains(Departure::Oversize) =>
            {
                ILLEGAL
            }
            Command::WriteSpecial(special) => self.write_special(special),
            Command::Bulletin(bulletin) => {
                // Table 25 has the sign cut a long bulletin, and names no error.
                let _ = store_text(self.region(Region::Bulletin), bulletin.text);
                self.state.bulletin =
                    (bulletin.count > 0).then_some(Bulletin { text: Text::EMPTY, ..*bulletin });
                self.state.bulletin_ms = 0;
                Ok(())
            }
            Command::StopBulletin => {
                self.state.bulletin = None;
                Ok(())
            }
            _ => ILLEGAL,
        }
    }

    fn write_special(&mut self, special: &Special<'_>) -> Outcome {
        let status = &mut self.state.status;
        match *special {
            Special::Time(time) => (status.time, self.state.minute_ms) = (time, 0),
            Special::Date(date) => status.date = date,
            Special::Weekday(weekday) => status.weekday = weekday,
            Special::TimeFormat(format) => status.time_format = format,
            Special::Speaker(enabled) => status.speaker = enabled,
            Special::Dimming(schedule) => status.dimming = schedule,
            Special::Address(address) => status.unit.address = address,
            Special::ClearErrors => status.errors = ErrorStatus::CLEAR,
            Special::TemperatureOffset(offset) => status.temperature_offset = offset.into(),
            Special::Temperature(degrees) => {
                status.temperature_offset = degrees.saturating_sub(self.state.thermometer)
            }
            Special::Tone(_) => {}
            Special::SoftReset => {
                (self.state.place, self.state.file_ms, self.state.bulletin) = (0, 0, None)
            }
            Special::MemoryConfig(files) => self.configure(&|index| files.get(index))?,
            Special::ClearMemory | Special::ClearMemoryAndFlash => self.clear_memory()?,
            Special::LargePictureConfig(files) => self.configure_large(0, files)?,
            Special::AppendLargePictures(files) => {
                self.configure_large(self.state.large_picture_count, files)?
            }
            Special::RunSequence(sequence) => self.set_sequence(&sequence)?,
            // Both tables end the priority message (3.2.1.3). A wrong label does not spoil the other entries.
            Special::RunTimes(times) => {
                self.state.priority_runs = false;
                let mut outcome = Ok(());
                for RunTime { label, schedule } in times {
                    outcome =
                        outcome.and(self.set_run_time(label, schedule.start, Some(schedule.stop)));
                }
                outcome?;
            }
            Special::RunDays(table) => {
                self.state.priority_runs = false;
                let mut outcome = Ok(());
                for days in table {
                    let file = self.file(days.label, FileType::Text).map(drop);
                    outcome = outcome.and(file.map(|()| self.set_run_days(days)));
                }
                outcome?;
            }
            Special::Counters(counters) if self.state.options.counters => {
                counters.iter().for_each(|counter| self.set_counter(&counter));
            }
            _ => return ILLEGAL,
        }
        Ok(())
    }

    pub(super) fn clear_memory(&mut self) -> Outcome {
        self.state.large_picture_count = 0;
        self.state.priority_runs = false;
        store_text(self.region(Region::Priority), Text::EMPTY)?;
        self.configure_as_new()
    }
}
