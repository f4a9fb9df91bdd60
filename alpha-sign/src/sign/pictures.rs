//! Picture files. A slot is a flag that it was written, the picture's rows and columns, and its pixels.

use core::ops::Range;

use super::region::Region;
use super::state::{Editor, Outcome, View};
use crate::picture::{Picture, PictureFile, PictureHeader, Row};
use crate::special::{ColorDepth, ErrorStatus, FileKind, FileType, LargePictureEntry};
use crate::{PictureName, Record, Table};

const SLOT_HEAD_LEN: usize = 5;
const WRITTEN: u8 = 1;

pub(super) const fn small_slot_len(rows: u8, columns: u8) -> usize {
    SLOT_HEAD_LEN + rows as usize * columns as usize
}

fn file_of(entry: &LargePictureEntry) -> PictureFile {
    if entry.depth == ColorDepth::RGB {
        PictureFile::Rgb(entry.name)
    } else {
        PictureFile::Large(entry.name)
    }
}

fn large_slot_len(entry: &LargePictureEntry) -> usize {
    let row_len = usize::from(entry.columns) * file_of(entry).pixel_len();
    row_len.saturating_mul(entry.rows.into()).saturating_add(SLOT_HEAD_LEN)
}

/// A picture that is being received.
#[derive(Clone, Copy, Debug)]
pub(super) struct Upload {
    pub(super) header: PictureHeader,
    /// Where its slot starts in the whole memory.
    slot: usize,
}

impl<'a> View<'a> {
    /// The configuration of ALPHAVISION and RGB pictures.
    pub fn large_pictures(&self) -> Table<'a, LargePictureEntry> {
        let len = self.state.large_picture_count * LargePictureEntry::LEN;
        Table::from_checked(self.region(Region::LargePictures).get(..len).unwrap_or_default())
    }

    /// A picture, if its file is configured. It is [blank](Picture::is_blank) until it has been written.
    pub fn picture(&self, file: PictureFile) -> Option<Picture<'a>> {
        Some(match self.pixels(file)? {
            Some((header, pixels)) => Picture::from_checked(header, pixels),
            None => Picture::blank(file),
        })
    }

    /// The ALPHAVISION or RGB picture that text calls by this name.
    pub fn named_picture(&self, name: PictureName) -> Option<Picture<'a>> {
        self.picture(PictureFile::Large(name)).or_else(|| self.picture(PictureFile::Rgb(name)))
    }

    /// `None` if the file is not configured, and `Some(None)` if it is blank.
    pub(super) fn pixels(&self, file: PictureFile) -> Option<Option<(PictureHeader, &'a [u8])>> {
        let (_, slot) = self.slot(file)?;
        let (&[flag, rows_high, rows_low, columns_high, columns_low], pixels) =
            self.memory.get(slot)?.split_first_chunk::<SLOT_HEAD_LEN>()?;
        let (rows, columns) = (
            u16::from_be_bytes([rows_high, rows_low]),
            u16::from_be_bytes([columns_high, columns_low]),
        );
        let header = PictureHeader { file, rows, columns };
        Some(
            pixels
                .get(..header.row_len() * usize::from(rows))
                .filter(|_| flag == WRITTEN)
                .map(|pixels| (header, pixels)),
        )
    }

    /// The size that a file was configured with, and its bytes in the whole memory.
    fn slot(&self, file: PictureFile) -> Option<(PictureHeader, Range<usize>)> {
        if let PictureFile::Small(label) = file {
            let found = self.find(label, FileType::Picture)?;
            let FileKind::Picture { rows, columns, .. } = found.entry.kind else { return None };
            return Some((
                PictureHeader { file, rows: rows.into(), columns: columns.into() },
                found.bytes,
            ));
        }
        let mut end = self.state.options.range(Region::LargePictures).end;
        self.large_pictures().iter().find_map(|entry| {
            let slot = end.saturating_sub(large_slot_len(&entry))..end;
            end = slot.start;
            (file_of(&entry) == file)
                .then_some((PictureHeader { file, rows: entry.rows, columns: entry.columns }, slot))
        })
    }
}

impl Editor<'_> {
    /// Adds to the first `kept` large pictures, or if that cannot be leaves all as it was.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn configure_large(
        &mut self,
        kept: usize,
        added: Table<'_, LargePictureEntry>,
    ) -> Outcome {
        let old = self.view().large_pictures();
        let all = old.iter().take(kept).chain(added);
        let mut room = self.state.options.large_picture_len;
        for (index, entry) in all.clone().enumerate() {
            let len = large_slot_len(&entry).saturating_add(LargePictureEntry::LEN);
            room = room
                .checked_sub(len)
                .filter(|_| index < super::MAX_LARGE_PICTURES)
                .ok_or(ErrorStatus::OVERFLOW)?;
            if index >= kept && all.clone().take(index).any(|earlier| earlier.name == entry.name) {
                return Err(ErrorStatus::ILLEGAL_COMMAND);
            }
        }
        let kept_len: usize = old.iter().take(kept).map(|entry| large_slot_len(&entry)).sum();
        let region = self.region(Region::LargePictures);
        let unused = kept * LargePictureEntry::LEN..region.len().saturating_sub(kept_len);
        let unused = region.get_mut(unused).unwrap_or_default();
        // Zeros are blank pictures.
        unused.fill(0);
        for (index, entry) in added.iter().enumerate() {
            let slot = unused.get_mut(index * LargePictureEntry::LEN..).unwrap_or_default();
            entry.encode(slot).map_err(|_| ErrorStatus::OVERFLOW)?;
        }
        self.state.large_picture_count = kept + added.len();
        Ok(())
    }

    /// Clears the file, as a sign does once it has the width (Table 19). A smaller picture is kept as it is.
    pub(super) fn start_picture(&mut self, header: PictureHeader) -> Outcome<Upload> {
        let (room, slot) = self.view().slot(header.file).ok_or(ErrorStatus::ILLEGAL_COMMAND)?;
        if header.rows > room.rows || header.columns > room.columns {
            return Err(ErrorStatus::OVERFLOW);
        }
        let ([rows_high, rows_low], [columns_high, columns_low]) =
            (header.rows.to_be_bytes(), header.columns.to_be_bytes());
        let bytes = self.memory.get_mut(slot.clone()).unwrap_or_default();
        let (head, pixels) =
            bytes.split_first_chunk_mut::<SLOT_HEAD_LEN>().ok_or(ErrorStatus::OVERFLOW)?;
        *head = [0, rows_high, rows_low, columns_high, columns_low];
        pixels.get_mut(..header.row_len() * usize::from(header.rows)).unwrap_or_default().fill(0);
        Ok(Upload { header, slot: slot.start })
    }

    pub(super) fn write_row(&mut self, upload: &Upload, index: u16, row: &Row<'_>) {
        let start = upload.slot + SLOT_HEAD_LEN + usize::from(index) * upload.header.row_len();
        // `start_picture` has seen that every row fits.
        let _ = row.write_pixels(self.memory.get_mut(start..).unwrap_or_default());
    }

    pub(super) fn finish_picture(&mut self, upload: &Upload) {
        if let Some(flag) = self.memory.get_mut(upload.slot) {
            *flag = WRITTEN;
        }
    }
}
