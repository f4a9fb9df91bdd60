//! The basic keywords (8), except PATCH.

use cue_text::{Identity, Name};

use super::directory::Owner;
use super::machine::{Machine, Open};
use crate::field::before;
use crate::line::Line;
use crate::writer::is_valid_name;
use crate::{Action, Clear, ConditionKind as Kind, Dialect, Features, Keyword, Memory};

/// The major and minor ident of the standard that is implemented.
const IDENT: (u16, u16) = (3, 0);

const CLEAR_ITEMS: [(Name, Memory); 5] = [
    (Name::new(b"ALL"), Memory::All),
    (Name::new(b"CUES"), Memory::Cues),
    (Name::new(b"GROUPS"), Memory::Groups),
    (Name::new(b"PATCH"), Memory::Patch),
    (Name::new(b"SUBMASTERS"), Memory::Subs),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum SetItem {
    Channels,
    Dimmers,
    Patch,
    Default,
    Manufacturer,
    Console,
}

const SET_ITEMS: [(Name, SetItem); 6] = [
    (Name::new(b"CHANNELS"), SetItem::Channels),
    (Name::new(b"DIMMERS"), SetItem::Dimmers),
    (Name::new(b"PATCH"), SetItem::Patch),
    (Name::new(b"DEFAULT"), SetItem::Default),
    (Name::new(b"MANUFACTURER"), SetItem::Manufacturer),
    (Name::new(b"CONSOLE"), SetItem::Console),
];

fn is_manufacturer_item(line: &Line<'_>) -> bool {
    matches!(line.field, [b'$', ..])
}

impl Machine<'_> {
    /// 8.1.
    pub(super) fn clear(&mut self, line: &mut Line<'_>) -> Option<()> {
        line.next();
        if is_manufacturer_item(line) {
            return self.manufacturer_item(line);
        }
        let Some(memory) = line.look_up(&CLEAR_ITEMS) else {
            self.remark_at(line, Kind::UnknownClearItem);
            return Some(());
        };
        let pages = self.pages_of(memory);
        if pages == 0 {
            return self.clear_converted(memory);
        }
        let mut clear = Clear { memory, page: None };
        if line.next() && !self.options.translate {
            clear.page = Some(self.counted(line, pages, Kind::PageOutOfRange)?);
        }
        let open_memory = match self.stream.open {
            Open::Group => Memory::Groups,
            Open::Sub => Memory::Subs,
            _ => Memory::Cues,
        };
        if self.stream.open.is_standard() && clear.covers(open_memory, self.stream.page) {
            self.close(Open::Nothing);
        }
        if clear.names(Memory::Cues) {
            self.stream.last_cue = None;
            for owner in [Owner::Cue, Owner::GroupAsCue, Owner::SubAsCue] {
                self.directory.erase(owner, clear.page);
            }
        }
        if clear.names(Memory::Groups) {
            self.directory.erase(Owner::Group, clear.page);
        }
        self.act(Action::Clear(clear));
        Some(())
    }

    /// How many pages of `memory` the console has. Zero means that it has no such memory.
    fn pages_of(&self, memory: Memory) -> u16 {
        let profile = &self.options.profile;
        let pages = |features, count| if profile.has(features) { count } else { 0 };
        let groups = pages(Features::GROUPS, profile.group_pages);
        let patch = pages(Features::PATCH, profile.patch_pages);
        let subs = pages(Features::SUBS | Features::SEPARATE_SUBS, profile.sub_pages);
        match memory {
            Memory::All => profile.cue_pages.max(groups).max(patch).max(subs),
            Memory::Cues => profile.cue_pages,
            Memory::Groups => groups,
            Memory::Patch => patch,
            Memory::Subs => subs,
        }
    }

    /// 8.2 and 8.5. A MANUFACTURER pairs with a later CONSOLE, so the earlier one lapses.
    #[inline(never)]
    pub(super) fn identify(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::MANUFACTURER_DATA) {
            return Some(());
        }
        line.next();
        let identity = &mut self.stream.identity;
        if keyword == Keyword::Manufacturer {
            *identity = Identity { manufacturer: line.name(), console: Name::default() };
        } else if identity.manufacturer.is_empty() {
            return self.refuse(Kind::ConsoleBeforeManufacturer);
        } else {
            identity.console = line.name();
        }
        if self.is_lenient() {
            if !is_valid_name(line.token.as_bytes()) || !line.fields.clone().advance().is_empty() {
                self.report_at(line, Kind::NonStandardName);
            }
            self.stream.dialect = Dialect::of(&self.stream.identity);
            self.stream.cue_list = 1;
        }
        Some(())
    }

    /// 8.4.
    pub(super) fn ident(&mut self, line: &mut Line<'_>) -> Option<()> {
        line.next();
        let text = line.token.as_bytes();
        let mut major = before(text, b':');
        let has_colon = major.len() < text.len();
        if !has_colon && self.is_lenient() {
            major = before(text, b'.');
        }
        let minor = text.get(major.len() + 1..).unwrap_or_default();
        let ident = (self.integer_in(line, major)?, self.integer_in(line, minor)?);
        if !has_colon {
            self.report_at(line, Kind::IdentWithPoint);
        }
        // No minor ident is below ours, so only the same one passes.
        if ident == IDENT { Some(()) } else { self.fail(line, Kind::IdentMismatch) }
    }

    /// 8.7.
    pub(super) fn set(&mut self, line: &mut Line<'_>) -> Option<()> {
        let after_keyword = line.fields.position;
        line.next();
        line.next();
        let second = line.look_up(&SET_ITEMS);
        line.seek(after_keyword);
        if is_manufacturer_item(line) {
            return self.manufacturer_item(line);
        }
        match (line.look_up(&SET_ITEMS), second, self.is_lenient()) {
            (Some(SetItem::Channels), ..) => {
                self.stream.limits.channels =
                    self.set_value(line, self.options.profile.channels)?;
                self.act(Action::SetChannels(self.stream.limits.channels));
            }
            (Some(SetItem::Dimmers), ..) => {
                self.stream.dimmers = self.set_value(line, self.options.profile.dimmers)?;
                self.act(Action::SetDimmers(self.stream.dimmers));
            }
            (Some(SetItem::Patch), Some(SetItem::Default), _) => self.default_patch(),
            (Some(SetItem::Default), Some(SetItem::Patch), true) => {
                self.report_at(line, Kind::NonStandardKeyword);
                self.default_patch();
            }
            (Some(item @ (SetItem::Manufacturer | SetItem::Console)), _, true) => {
                self.report_at(line, Kind::NonStandardKeyword);
                let is_console = item == SetItem::Console;
                self.identify(
                    if is_console { Keyword::Console } else { Keyword::Manufacturer },
                    line,
                )?;
            }
            _ => return self.fail(line, Kind::UndefinedKeyword),
        }
        Some(())
    }

    #[inline(never)]
    fn set_value(&mut self, line: &mut Line<'_>, max: u16) -> Option<u16> {
        let after_item = line.fields.position;
        line.next();
        self.integer(line)?;
        self.expect_end(line);
        line.seek(after_item);
        self.counted(line, max, Kind::SetValueOutOfRange).or(Some(max))
    }

    fn default_patch(&mut self) {
        if self.has(Features::PATCH) {
            self.act(Action::DefaultPatch);
        }
    }
}
