//! Manufacturer-specific keywords (5.8): the caller's tables, and the dialects.

use cue_text::{CueNumber, FieldError, Level, Name, Strictness, parse_integer};

use super::lists::Items;
use super::machine::{Machine, Open};
use super::secondary::LabelState;
use crate::line::Line;
use crate::{
    ConditionKind as Kind, Dialect, Extension, Features, KeywordType, ManufacturerKeyword,
    PatchEntry,
};

/// The keywords of the dialects whose meaning is established.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Known {
    CueList,
    Patch,
    Group,
    ChanList,
    ChanMove,
    UText,
    Follow,
    Hang,
    EffectStep,
    SequenceStep,
    Text,
    Wait,
}

const EOS: &[(Name, Known)] = &[
    (Name::new(b"$$ChanMove"), Known::ChanMove),
    (Name::new(b"$$UText"), Known::UText),
    (Name::new(b"$Patch"), Known::Patch),
    (Name::new(b"$CueList"), Known::CueList),
    (Name::new(b"$Group"), Known::Group),
    (Name::new(b"$$ChanList"), Known::ChanList),
    (Name::new(b"$$Follow"), Known::Follow),
    (Name::new(b"$$Hang"), Known::Hang),
];

const EXPRESSION: &[(Name, Known)] = &[(Name::new(b"$$CeStep"), Known::EffectStep)];

const CONGO: &[(Name, Known)] = &[
    (Name::new(b"$CUE"), Known::SequenceStep),
    (Name::new(b"$$TEXT"), Known::Text),
    (Name::new(b"$$WAIT"), Known::Wait),
];

/// What NSI consoles write for ENDDATA.
const END: Name = Name::new(b"$END");

impl<'t> Machine<'t> {
    /// The entry for the field in hand in the caller's active table.
    #[inline(never)]
    fn listed(&self, line: &Line<'_>) -> Option<&'t ManufacturerKeyword> {
        let (identity, name) = (&self.stream.identity, line.name());
        let table = if identity.console.is_empty() { &[] } else { self.options.keywords };
        table.iter().find(|entry| entry.name.matches(identity, &name))
    }

    #[inline(never)]
    fn known(&self, line: &Line<'_>) -> Option<Known> {
        line.look_up(match self.stream.dialect {
            Dialect::Eos => EOS,
            Dialect::Expression => EXPRESSION,
            Dialect::Congo => CONGO,
            Dialect::Standard | Dialect::SmartFade => &[],
        })
    }

    /// Gives the record to the caller, and reports it unless it is known.
    #[inline(never)]
    fn give(&mut self, line: &Line<'_>, kind: KeywordType, known: bool) -> Option<()> {
        self.queue.manufacturer = Some((kind, known));
        if known { Some(()) } else { self.fail(line, Kind::ImproperManufacturerKeyword) }
    }

    /// An item of SET or CLEAR that starts with a dollar sign.
    pub(super) fn manufacturer_item(&mut self, line: &Line<'_>) -> Option<()> {
        self.give(line, KeywordType::Basic, self.listed(line).is_some())
    }

    /// 9.4.
    pub(super) fn dollar(&mut self, line: &mut Line<'_>) -> Option<()> {
        self.close(Open::Opaque);
        if let Some(entry) = self.listed(line) {
            (self.stream.open, self.stream.listed_secondaries) = (Open::Listed, entry.secondaries);
            return self.give(line, KeywordType::Primary, true);
        }
        if line.name() == END && self.is_lenient() {
            // Elsewhere it may end only a block, so reading goes on.
            (self.stream.open, self.stream.seen_dollar_end) = (Open::Nothing, true);
            return self.fail(line, Kind::NonStandardKeyword);
        }
        let known = self.known(line);
        self.give(line, KeywordType::Primary, known.is_some())?;
        self.next_decimal(line);
        self.stream.open = match known {
            Some(Known::CueList) => {
                self.stream.cue_list = self.counted(line, u16::MAX, Kind::PageOutOfRange)?;
                self.extend(Extension::CueList(self.stream.cue_list));
                Open::CueList
            }
            Some(Known::Group) => {
                let number = self.own_number(line)?;
                self.extend(Extension::ChannelGroup(number));
                Open::ChannelGroup
            }
            Some(Known::SequenceStep) => {
                let sequence = self.integer(line)?;
                self.next_decimal(line);
                let number = self.own_number(line)?;
                self.extend(Extension::SequenceStep { sequence, number });
                Open::SequenceStep
            }
            _ => return self.fixture(line),
        };
        Some(())
    }

    /// A number in a manufacturer's own record, to which the standard's form does not apply.
    #[inline(never)]
    fn own_number(&mut self, line: &Line<'_>) -> Option<CueNumber> {
        let number = CueNumber::parse(line.token.as_bytes(), Strictness::Lenient);
        number.ok().or_else(|| self.fail(line, Kind::InvalidNumber))
    }

    /// Eos `$Patch channel personality address`, with the channel in hand. Address 0 is a fixture that
    /// is not patched.
    fn fixture(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::PATCH) {
            return Some(());
        }
        if parse_integer(line.token.as_bytes()) == Err(FieldError::OutOfRange) {
            return self.fail(line, Kind::CellChannel);
        }
        let channel_start = line.start();
        line.next();
        line.next();
        let address_start = line.start();
        if self.integer(line)? != 0 {
            line.seek(channel_start);
            let channel =
                self.counted(line, self.options.profile.channels, Kind::ChannelOutOfRange)?;
            line.seek(address_start);
            let dimmer =
                self.counted(line, self.options.profile.dimmers, Kind::DimmerOutOfRange)?;
            self.add_to_patch(1, PatchEntry { channel, dimmer, level: Level::FULL }, true);
        }
        Some(())
    }

    /// 8.8 and 10.8. `label` is what the record before this one left.
    pub(super) fn double_dollar(&mut self, line: &mut Line<'_>, label: LabelState) -> Option<()> {
        let listed = self.listed(line).map(|entry| entry.kind);
        match (listed, self.stream.open) {
            (Some(KeywordType::Basic), _) | (None, Open::Nothing) => {
                self.give(line, KeywordType::Basic, listed.is_some())
            }
            (Some(_), Open::Nothing) => self.fail(line, Kind::WrongSecondary),
            (_, Open::Skipped) => Some(()),
            (_, Open::Opaque) => {
                self.queue.manufacturer = Some((KeywordType::Secondary, false));
                Some(())
            }
            (Some(_), _) => self.give(line, KeywordType::Secondary, true),
            (None, _) => self.dialect_secondary(line, label),
        }
    }

    fn dialect_secondary(&mut self, line: &mut Line<'_>, label: LabelState) -> Option<()> {
        let known = self.known(line).filter(|known| known.applies(self.stream.open, label));
        self.stream.nested = self.stream.open.is_manufacturers();
        // These three say nothing that a standard action cannot, so a cue does not keep them.
        let absorbed = matches!(known, Some(Known::UText | Known::Text | Known::Follow));
        if self.stream.nested || !absorbed {
            self.give(line, KeywordType::Secondary, known.is_some())?;
        }
        match known? {
            Known::UText => self.text(line, label),
            Known::Text => self.text(line, LabelState::Closed),
            Known::Follow => self.follow_on(line),
            Known::ChanMove => self.start_list(Items::Moves, line),
            Known::ChanList => self.start_list(Items::Members, line),
            Known::EffectStep => {
                self.stream.progress.in_effect = true;
                self.extend(Extension::EffectStep);
                Some(())
            }
            known if self.has(Features::FOLLOW) => {
                let time = self.next_time(line)?;
                let is_hang = known == Known::Hang;
                self.extend(if is_hang { Extension::Hang(time) } else { Extension::Wait(time) });
                Some(())
            }
            _ => Some(()),
        }
    }
}

impl Known {
    /// Whether this secondary keyword has its known meaning in the open collection.
    fn applies(self, open: Open, label: LabelState) -> bool {
        match self {
            Self::UText => label != LabelState::Closed,
            Self::ChanMove | Self::EffectStep => open.is_standard(),
            Self::Follow | Self::Hang => open == Open::Cue,
            Self::ChanList => open == Open::ChannelGroup,
            Self::Text => open.is_standard() || open == Open::SequenceStep,
            Self::Wait => matches!(open, Open::Cue | Open::SequenceStep),
            Self::CueList | Self::Patch | Self::Group | Self::SequenceStep => false,
        }
    }
}
