//! DMX512 levels and their subsets.

use idn_stream::dmx::{LevelMap, Levels, Packet, Subset, Universe};

use super::{
    STW_ERR_IDN_BAD_START_CODE, STW_IDN_DATA_LEVELS, STW_IDN_DATA_PACKET, code, encode_code,
    stw_idn_outcome_t,
};
use crate::boundary::{Status, array, array_mut, call, encode_into, out_zeroed, require, value};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE};

/// The number of slots in a universe.
pub const STW_IDN_SLOTS: u32 = 512;

/// Where a run of the levels in a chunk goes.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_subset_t {
    /// The first slot, from 1 to 512; 0 discards the levels.
    pub base: u16,
    /// How many levels; 0 takes all that remain, so it comes last.
    pub count: u8,
    /// Zero.
    pub reserved: u8,
}
layout!(stw_idn_subset_t, 4, 4, u16);

/// Writes subsets as the service configuration of a discrete DMX512 or effects channel: four octets for each.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, or `STW_ERR_IDN_BAD_CONFIG` if they overlap or leave the universe.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_level_map_encode(
    subsets: *const stw_idn_subset_t,
    subset_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let subsets = array(subsets, subset_count)?;
        require(subsets.iter().all(|subset| subset.reserved == 0))?;
        let typed = subsets.iter().map(|subset| Subset {
            base: Some(subset.base).filter(|base| *base != 0),
            count: Some(subset.count).filter(|count| *count != 0),
        });
        encode_into(out, out_cap, written, size_of_val(subsets), |out| {
            LevelMap::build(typed, out).map(|map| map.as_bytes().len()).map_err(encode_code)
        })
    })
}

/// Reads such a configuration into subsets, and sets `written` to how many there are, even if they do not fit.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, `STW_ERR_IDN_BAD_CONFIG_LENGTH`, `_UNDEFINED_TAG`, `_SHORT_TAG` or `_BAD_SUBSET`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_level_map_parse(
    config: *const u8,
    config_len: usize,
    out: *mut stw_idn_subset_t,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (written, config, out) =
            unsafe { (out_zeroed(written)?, array(config, config_len)?, array_mut(out, out_cap)?) };
        for Subset { base, count } in LevelMap::parse(config).map_err(code)?.subsets() {
            if let Some(place) = out.get_mut(*written) {
                *place = stw_idn_subset_t {
                    base: base.unwrap_or(0),
                    count: count.unwrap_or(0),
                    reserved: 0,
                };
            }
            *written += 1;
        }
        if *written <= out.len() { Ok(()) } else { Err(STW_ERR_BUFFER_TOO_SMALL) }
    })
}

fn levels<'a>(kind: u8, config: &'a [u8], data: &'a [u8]) -> Status<Levels<'a>> {
    match kind {
        STW_IDN_DATA_LEVELS => {
            LevelMap::parse(config).and_then(|map| map.levels(data)).map_err(code)
        }
        STW_IDN_DATA_PACKET => {
            Packet::parse(data).map_err(code)?.levels().ok_or(STW_ERR_IDN_BAD_START_CODE)
        }
        _ => Err(STW_ERR_RANGE),
    }
}

/// Sets the slots of `universe` that an outcome of levels, or a packet, carries, and leaves the others. `universe_len`
/// is at least `STW_IDN_SLOTS`, and slot 1 is at index 0.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, or `STW_ERR_IDN_BAD_START_CODE` for a packet that does not hold levels.
/// An outcome that was changed can also give `STW_ERR_IDN_BAD_LEVEL_COUNT`, or a code of `stw_idn_level_map_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_outcome_merge_levels(
    outcome: *const stw_idn_outcome_t,
    universe: *mut u8,
    universe_len: usize,
) -> i32 {
    // SAFETY: the crate's contract, which covers the pointers in the outcome too.
    call(|| unsafe {
        let outcome = value(outcome)?;
        let universe: &mut Universe =
            array_mut(universe, universe_len)?.first_chunk_mut().ok_or(STW_ERR_BUFFER_TOO_SMALL)?;
        let config = array(outcome.service_config, outcome.service_config_len)?;
        levels(outcome.kind, config, array(outcome.data, outcome.data_len)?)
            .map(|levels| levels.merge_into(universe))
    })
}
