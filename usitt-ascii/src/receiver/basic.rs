//! The basic keywords (8), except PATCH.

use cue_text::Name;

use super::machine::{Collection, Line, Machine, Open};
use super::queue::{Due, Fault};
use super::values::{counted, integer, integer_in};
use crate::ConditionKind as Kind;
use crate::keyword::look_up;
use crate::record::holds;
use crate::{Clear, Dialect, Features, Keyword, Memory};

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

fn is_manufacturer_item(name: &Name) -> bool {
    matches!(Keyword::from_name(name), Keyword::Dollar | Keyword::DoubleDollar)
}

impl Machine<'_> {
    /// 8.1.
    pub(super) fn clear(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let item = line.fields.next_or_empty();
        let name = item.to_name();
        if is_manufacturer_item(&name) {
            return self.manufacturer_item(&name, &item);
        }
        let Some(memory) = look_up(&CLEAR_ITEMS, &name) else {
            self.remark(Kind::UnknownClearItem.at(&item));
            return Ok(());
        };
        let Some(pages) = self.pages_of(memory) else {
            self.clear_converted(memory);
            return Ok(());
        };
        let page = line.fields.next().filter(|_| !self.options.translate);
        let page = page.map(|field| counted(&field, pages, Kind::PageOutOfRange)).transpose()?;
        let clear = Clear { memory, page };
        if let Open::Standard(collection) = self.stream.open
            && clear.covers(collection.memory(), self.stream.progress.page)
        {
            self.close(Open::Nothing);
        }
        if clear.names(Memory::Cues) {
            self.stream.last_cue = None;
        }
        self.directory.erase(clear);
        self.act(Due::Clear(clear));
        Ok(())
    }

    /// How many pages of `memory` the console has, or `None` if it has no such memory.
    fn pages_of(&self, memory: Memory) -> Option<u16> {
        let profile = &self.options.profile;
        let groups = profile.has(Features::GROUPS).then_some(profile.group_pages);
        let patch = profile.has(Features::PATCH).then_some(profile.patch_pages);
        let subs = profile.has_own_sub_memory().then_some(profile.sub_pages);
        match memory {
            Memory::All => Some(profile.cue_pages).max(groups).max(patch).max(subs),
            Memory::Cues => Some(profile.cue_pages),
            Memory::Groups => groups,
            Memory::Patch => patch,
            Memory::Subs => subs,
        }
    }

    /// 8.2.
    pub(super) fn console(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if self.has(Features::MANUFACTURER_DATA) {
            if self.stream.identity.manufacturer.is_empty() {
                return Err(Kind::ConsoleBeforeManufacturer.into());
            }
            self.stream.identity.console = self.identifier(line);
            self.choose_dialect();
        }
        Ok(())
    }

    /// 8.5. The name pairs with a later CONSOLE, so the earlier one lapses.
    pub(super) fn manufacturer(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if self.has(Features::MANUFACTURER_DATA) {
            self.stream.identity.manufacturer = self.identifier(line);
            self.stream.identity.console = Name::default();
            self.choose_dialect();
        }
        Ok(())
    }

    fn identifier(&mut self, line: &mut Line<'_>) -> Name {
        let field = line.fields.next_or_empty();
        let token = field.to_token();
        let conforms = (1..=Name::LEN).contains(&token.as_bytes().len())
            && token.as_bytes().iter().all(u8::is_ascii_alphanumeric)
            && line.fields.next().is_none();
        if !conforms {
            self.remark(Kind::NonStandardName.at(&field));
        }
        field.to_name()
    }

    fn choose_dialect(&mut self) {
        if self.is_lenient() {
            self.stream.dialect = Dialect::of(&self.stream.identity);
            self.stream.cue_list = 1;
        }
    }

    /// 8.4.
    pub(super) fn ident(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let field = line.fields.next_or_empty();
        let token = field.to_token();
        let has_colon = holds(token.as_bytes(), b':');
        let separator = if has_colon || !self.is_lenient() { b':' } else { b'.' };
        let mut parts = token.as_bytes().splitn(2, |&byte| byte == separator);
        let major = integer_in(parts.next().unwrap_or_default(), &field)?;
        let minor = integer_in(parts.next().unwrap_or_default(), &field)?;
        if !has_colon {
            self.report(Kind::IdentWithPoint.at(&field));
        }
        // No minor ident is below ours, so only the same one passes.
        if (major, minor) == IDENT { Ok(()) } else { Err(Kind::IdentMismatch.at(&field)) }
    }

    /// 8.7.
    pub(super) fn set(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let item = line.fields.next_or_empty();
        let name = item.to_name();
        if is_manufacturer_item(&name) {
            return self.manufacturer_item(&name, &item);
        }
        let second = look_up(&SET_ITEMS, &line.fields.clone().next_or_empty().to_name());
        let departure = Kind::NonStandardKeyword.at(&item);
        match (look_up(&SET_ITEMS, &name), second, self.is_lenient()) {
            (Some(SetItem::Channels), ..) => {
                self.stream.limits.channels =
                    self.set_value(line, self.options.profile.channels)?;
                self.act(Due::SetChannels(self.stream.limits.channels));
            }
            (Some(SetItem::Dimmers), ..) => {
                self.stream.dimmers = self.set_value(line, self.options.profile.dimmers)?;
                self.act(Due::SetDimmers(self.stream.dimmers));
            }
            (Some(SetItem::Patch), Some(SetItem::Default), _) => self.default_patch(),
            (Some(SetItem::Default), Some(SetItem::Patch), true) => {
                self.report(departure);
                self.default_patch();
            }
            (Some(SetItem::Manufacturer), _, true) => {
                self.report(departure);
                self.manufacturer(line)?;
            }
            (Some(SetItem::Console), _, true) => {
                self.report(departure);
                self.console(line)?;
            }
            _ => return Err(Kind::UndefinedKeyword.at(&item)),
        }
        Ok(())
    }

    fn set_value(&mut self, line: &mut Line<'_>, max: u16) -> Result<u16, Fault> {
        let field = line.fields.next_or_empty();
        let value = integer(&field)?;
        self.expect_end(line);
        if (1..=max).contains(&value) {
            return Ok(value);
        }
        self.report(Kind::SetValueOutOfRange.at(&field));
        Ok(max)
    }

    fn default_patch(&mut self) {
        if self.has(Features::PATCH) {
            self.act(Due::DefaultPatch);
        }
    }
}

impl Collection {
    const fn memory(self) -> Memory {
        match self {
            Self::Cue => Memory::Cues,
            Self::Group => Memory::Groups,
            Self::Sub => Memory::Subs,
        }
    }
}
