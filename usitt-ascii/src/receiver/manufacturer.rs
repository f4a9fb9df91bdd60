//! Manufacturer-specific keywords (5.8): the caller's tables, and the dialects.

use cue_text::{CueNumber, Level, Name, Strictness};

use super::lists::Items;
use super::machine::{Collection, Line, Machine, Open};
use super::queue::{Due, Fault};
use super::secondary::LabelState;
use super::values::{counted, integer};
use crate::ConditionKind as Kind;
use crate::keyword::look_up;
use crate::{Dialect, Features, Field, KeywordType, ManufacturerKeyword, PatchEntry, Secondaries};

/// A collection under a `$` keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Foreign {
    /// It is skipped, or known but without secondaries that mean anything here.
    Opaque,
    /// It is in the caller's table.
    Listed(Secondaries),
    CueList,
    ChannelGroup,
    SequenceStep,
}

impl Foreign {
    pub(super) const fn secondaries(self) -> Secondaries {
        match self {
            Self::Opaque => Secondaries::NONE,
            Self::Listed(secondaries) => secondaries,
            Self::CueList | Self::ChannelGroup => Secondaries::TEXT,
            Self::SequenceStep => Secondaries::OF_SUB,
        }
    }

    /// Whether a secondary record that means nothing here goes unreported (6.3).
    pub(super) const fn skips_quietly(self) -> bool {
        !matches!(self, Self::Listed(_))
    }
}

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

impl Machine<'_> {
    /// The entry for `name` in the caller's active table.
    fn listed(&self, name: &Name) -> Option<ManufacturerKeyword> {
        let identity = &self.stream.identity;
        let active = !identity.console.is_empty();
        self.options.keywords.iter().find(|entry| active && entry.matches(identity, name)).copied()
    }

    fn known(&self, name: &Name) -> Option<Known> {
        let table = match self.stream.dialect {
            Dialect::Eos => EOS,
            Dialect::Expression => EXPRESSION,
            Dialect::Congo => CONGO,
            Dialect::Standard | Dialect::SmartFade => &[],
        };
        look_up(table, name)
    }

    /// Gives the record to the caller, and reports it unless it is known.
    fn give(&mut self, kind: KeywordType, known: bool, keyword: &Field<'_>) -> Result<(), Fault> {
        self.act(Due::Manufacturer { kind, known });
        if known { Ok(()) } else { Err(Kind::ImproperManufacturerKeyword.at(keyword)) }
    }

    /// An item of SET or CLEAR that starts with a dollar sign.
    pub(super) fn manufacturer_item(&mut self, name: &Name, item: &Field<'_>) -> Result<(), Fault> {
        self.give(KeywordType::Basic, self.listed(name).is_some(), item)
    }

    /// 9.4.
    pub(super) fn dollar(&mut self, name: &Name, line: &mut Line<'_>) -> Result<(), Fault> {
        self.close(Open::Manufacturer(Foreign::Opaque));
        if let Some(entry) = self.listed(name) {
            self.stream.open = Open::Manufacturer(Foreign::Listed(entry.secondaries));
            return self.give(KeywordType::Primary, true, &line.keyword);
        }
        if *name == END && self.is_lenient() {
            // Elsewhere it may end only a block, so reading goes on.
            self.stream.open = Open::Nothing;
            self.stream.seen_dollar_end = true;
            return Err(Kind::NonStandardKeyword.at(&line.keyword));
        }
        let known = self.known(name);
        self.give(KeywordType::Primary, known.is_some(), &line.keyword)?;
        let first = self.decimal_field(line);
        let (foreign, due) = match known {
            Some(Known::CueList) => {
                self.stream.cue_list = counted(&first, u16::MAX, Kind::PageOutOfRange)?;
                (Foreign::CueList, Due::CueList(self.stream.cue_list))
            }
            Some(Known::Group) => (Foreign::ChannelGroup, Due::ChannelGroup(own_number(&first)?)),
            Some(Known::SequenceStep) => {
                let (sequence, number) = (integer(&first)?, own_number(&self.decimal_field(line))?);
                (Foreign::SequenceStep, Due::SequenceStep(sequence, number))
            }
            _ => return self.fixture(&first, line),
        };
        self.stream.open = Open::Manufacturer(foreign);
        self.act(due);
        Ok(())
    }

    /// Eos `$Patch channel personality address`. Address 0 is a fixture that is not patched.
    fn fixture(&mut self, channel: &Field<'_>, line: &mut Line<'_>) -> Result<(), Fault> {
        let profile = &self.options.profile;
        if !profile.has(Features::PATCH) {
            return Ok(());
        }
        if integer(channel).is_err_and(|fault| fault.kind == Kind::IntegerOutOfRange) {
            return Err(Kind::CellChannel.at(channel));
        }
        let _personality = line.fields.next();
        let address = line.fields.next_or_empty();
        if integer(&address)? != 0 {
            let channel = counted(channel, profile.channels, Kind::ChannelOutOfRange)?;
            let dimmer = counted(&address, profile.dimmers, Kind::DimmerOutOfRange)?;
            let entry = PatchEntry { channel, dimmer, level: Level::FULL };
            self.act(Due::Patch { page: 1, entry, fixture: true });
        }
        Ok(())
    }

    /// 8.8 and 10.8. `label` is what the record before this one left.
    pub(super) fn double_dollar(
        &mut self,
        name: &Name,
        line: &mut Line<'_>,
        label: LabelState,
    ) -> Result<(), Fault> {
        let listed = self.listed(name).map(|entry| entry.kind);
        match (listed, self.stream.open) {
            (Some(KeywordType::Basic), _) | (None, Open::Nothing) => {
                self.give(KeywordType::Basic, listed.is_some(), &line.keyword)
            }
            (Some(_), Open::Nothing) => Err(Kind::WrongSecondary.at(&line.keyword)),
            (_, Open::Skipped) => Ok(()),
            (_, Open::Manufacturer(Foreign::Opaque)) => {
                self.act(Due::Manufacturer { kind: KeywordType::Secondary, known: false });
                Ok(())
            }
            (Some(_), _) => self.give(KeywordType::Secondary, true, &line.keyword),
            (None, open) => {
                let known = self.known(name).filter(|known| known.applies(open, label));
                self.dialect_secondary(known, line, label)
            }
        }
    }

    fn dialect_secondary(
        &mut self,
        known: Option<Known>,
        line: &mut Line<'_>,
        label: LabelState,
    ) -> Result<(), Fault> {
        self.stream.nested = matches!(self.stream.open, Open::Manufacturer(_));
        // These three say nothing that a standard action cannot, so a cue does not keep them.
        let absorbed = matches!(known, Some(Known::UText | Known::Text | Known::Follow));
        if self.stream.nested || !absorbed {
            self.give(KeywordType::Secondary, known.is_some(), &line.keyword)?;
        }
        match known {
            Some(Known::UText) => self.text_piece(line, label),
            Some(Known::Text) => self.text(line),
            Some(Known::Follow) => self.follow_on(line)?,
            Some(Known::ChanMove) => self.start_list(Items::Moves, line),
            Some(Known::ChanList) => self.start_list(Items::Members, line),
            Some(Known::EffectStep) => {
                self.stream.progress.in_effect = true;
                self.act(Due::EffectStep);
            }
            Some(Known::Hang | Known::Wait) if self.has(Features::FOLLOW) => {
                let field = self.decimal_field(line);
                let time = self.time(&field)?;
                self.act(if known == Some(Known::Hang) {
                    Due::Hang(time)
                } else {
                    Due::Wait(time)
                });
            }
            _ => {}
        }
        Ok(())
    }
}

impl Known {
    /// Whether this secondary keyword has its known meaning in the open collection.
    fn applies(self, open: Open, label: LabelState) -> bool {
        let in_cue = open == Open::Standard(Collection::Cue);
        let in_standard = matches!(open, Open::Standard(_));
        let in_step = open == Open::Manufacturer(Foreign::SequenceStep);
        match self {
            Self::UText => label != LabelState::Closed,
            Self::ChanMove | Self::EffectStep => in_standard,
            Self::Follow | Self::Hang => in_cue,
            Self::ChanList => open == Open::Manufacturer(Foreign::ChannelGroup),
            Self::Text => in_standard || in_step,
            Self::Wait => in_cue || in_step,
            Self::CueList | Self::Patch | Self::Group | Self::SequenceStep => false,
        }
    }
}

/// A number in a manufacturer's own record, to which the standard's form does not apply.
fn own_number(field: &Field<'_>) -> Result<CueNumber, Fault> {
    let number = CueNumber::parse(field.to_token().as_bytes(), Strictness::Lenient);
    number.map_err(|_| Kind::InvalidNumber.at(field))
}
