//! The kinds of command, each with the fields that it uses.

/// No command.
pub const STW_ALPHA_COMMAND_NONE: u8 = 0;
/// `A`: `label`, and the text in `data`. Label `0` is the priority file; empty text ends it.
pub const STW_ALPHA_COMMAND_WRITE_TEXT: u8 = 1;
/// `B`: `label`.
pub const STW_ALPHA_COMMAND_READ_TEXT: u8 = 2;
/// `G`: `label`, and the text in `data`.
pub const STW_ALPHA_COMMAND_WRITE_STRING: u8 = 3;
/// `H`: `label`.
pub const STW_ALPHA_COMMAND_READ_STRING: u8 = 4;
/// `I`, `M` or `K`: `picture`, and its pixels or rows in `data`.
pub const STW_ALPHA_COMMAND_WRITE_PICTURE: u8 = 5;
/// `J`, `N` or `L`: the file in `picture`.
pub const STW_ALPHA_COMMAND_READ_PICTURE: u8 = 6;
/// `O`: `bulletin`, and the text in `data`.
pub const STW_ALPHA_COMMAND_BULLETIN: u8 = 7;
/// `OT`: ends a bulletin early.
pub const STW_ALPHA_COMMAND_STOP_BULLETIN: u8 = 8;
/// `F`: an `STW_ALPHA_FUNCTION_` code in `label`.
pub const STW_ALPHA_COMMAND_READ_SPECIAL: u8 = 9;
/// Any other command: `code`, and what follows it in `data`.
pub const STW_ALPHA_COMMAND_UNKNOWN: u8 = 10;
/// `E`: `hour` and `minute`.
pub const STW_ALPHA_COMMAND_TIME: u8 = 32;
/// `E`: `speaker`.
pub const STW_ALPHA_COMMAND_SPEAKER: u8 = 33;
/// `E`: reply only. `firmware`, `hour`, `minute`, `time_format`, `speaker`, the pool and `leading_nul`.
pub const STW_ALPHA_COMMAND_GENERAL_INFO: u8 = 34;
/// `E`: reply only. `pool_total` and `pool_free`.
pub const STW_ALPHA_COMMAND_MEMORY_POOL: u8 = 35;
/// `E`: a table of `stw_alpha_file_t` in `data`. Writing it empties every file.
pub const STW_ALPHA_COMMAND_MEMORY_CONFIG: u8 = 36;
/// `E`: drops all files. A BetaBrite needs it before a new configuration.
pub const STW_ALPHA_COMMAND_CLEAR_MEMORY: u8 = 37;
/// `E`: also wipes the compact flash card. From a later revision.
pub const STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH: u8 = 38;
/// `E`: `weekday`.
pub const STW_ALPHA_COMMAND_WEEKDAY: u8 = 39;
/// `E`: `time_format`.
pub const STW_ALPHA_COMMAND_TIME_FORMAT: u8 = 40;
/// `E`: `tone`. It must be the last command of its message.
pub const STW_ALPHA_COMMAND_TONE: u8 = 41;
/// `E`: a table of `stw_alpha_run_time_t` in `data`.
pub const STW_ALPHA_COMMAND_RUN_TIMES: u8 = 42;
/// `E`: reply only. `priority`, and a table of `stw_alpha_run_status_t` in `data`.
pub const STW_ALPHA_COMMAND_RUN_STATUS: u8 = 43;
/// `E`: reply only. `errors`.
pub const STW_ALPHA_COMMAND_ERROR_STATUS: u8 = 44;
/// `E`: restarts the sign and keeps its memory.
pub const STW_ALPHA_COMMAND_SOFT_RESET: u8 = 45;
/// `E`: reply only. `type_code`, `address` and `errors`.
pub const STW_ALPHA_COMMAND_NETWORK_QUERY: u8 = 46;
/// `E`: `order`, `locked`, and the labels in `data`.
pub const STW_ALPHA_COMMAND_RUN_SEQUENCE: u8 = 47;
/// `E`: `start` and `stop`.
pub const STW_ALPHA_COMMAND_DIMMING: u8 = 48;
/// `E`: a table of `stw_alpha_run_days_t` in `data`.
pub const STW_ALPHA_COMMAND_RUN_DAYS: u8 = 49;
/// `E`: clears the error register.
pub const STW_ALPHA_COMMAND_CLEAR_ERRORS: u8 = 50;
/// `E`: a table of all five `stw_alpha_counter_t` in `data`.
pub const STW_ALPHA_COMMAND_COUNTERS: u8 = 51;
/// `E`: the new `address`.
pub const STW_ALPHA_COMMAND_ADDRESS: u8 = 52;
/// `E`: a table of `stw_alpha_large_file_t` in `data`.
pub const STW_ALPHA_COMMAND_LARGE_PICTURE_CONFIG: u8 = 53;
/// `E`: a table of more `stw_alpha_large_file_t` in `data`.
pub const STW_ALPHA_COMMAND_APPEND_LARGE_PICTURES: u8 = 54;
/// `E`: `year`, `month` and `day`.
pub const STW_ALPHA_COMMAND_DATE: u8 = 55;
/// `E`: a correction of -9 to 9 in `temperature`.
pub const STW_ALPHA_COMMAND_TEMPERATURE_OFFSET: u8 = 56;
/// `E`: the true `temperature`, for a Solar sign.
pub const STW_ALPHA_COMMAND_TEMPERATURE: u8 = 57;
/// `E`: any other function, in `label`, and what follows it in `data`.
pub const STW_ALPHA_COMMAND_UNKNOWN_SPECIAL: u8 = 58;
