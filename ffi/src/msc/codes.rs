//! The codes of commands, command formats and statuses.

/// Add this once or twice to a command or format code for the first or second extension level.
pub const STW_MSC_EXTENSION: u16 = 0x100;

/// The command GO.
pub const STW_MSC_COMMAND_GO: u16 = 0x01;
/// The command STOP.
pub const STW_MSC_COMMAND_STOP: u16 = 0x02;
/// The command RESUME.
pub const STW_MSC_COMMAND_RESUME: u16 = 0x03;
/// The command TIMED_GO.
pub const STW_MSC_COMMAND_TIMED_GO: u16 = 0x04;
/// The command LOAD.
pub const STW_MSC_COMMAND_LOAD: u16 = 0x05;
/// The command SET.
pub const STW_MSC_COMMAND_SET: u16 = 0x06;
/// The command FIRE.
pub const STW_MSC_COMMAND_FIRE: u16 = 0x07;
/// The command ALL_OFF.
pub const STW_MSC_COMMAND_ALL_OFF: u16 = 0x08;
/// The command RESTORE.
pub const STW_MSC_COMMAND_RESTORE: u16 = 0x09;
/// The command RESET.
pub const STW_MSC_COMMAND_RESET: u16 = 0x0A;
/// The command GO_OFF.
pub const STW_MSC_COMMAND_GO_OFF: u16 = 0x0B;
/// The command GO/JAM_CLOCK.
pub const STW_MSC_COMMAND_GO_JAM_CLOCK: u16 = 0x10;
/// The command STANDBY_+.
pub const STW_MSC_COMMAND_STANDBY_PLUS: u16 = 0x11;
/// The command STANDBY_-.
pub const STW_MSC_COMMAND_STANDBY_MINUS: u16 = 0x12;
/// The command SEQUENCE_+.
pub const STW_MSC_COMMAND_SEQUENCE_PLUS: u16 = 0x13;
/// The command SEQUENCE_-.
pub const STW_MSC_COMMAND_SEQUENCE_MINUS: u16 = 0x14;
/// The command START_CLOCK.
pub const STW_MSC_COMMAND_START_CLOCK: u16 = 0x15;
/// The command STOP_CLOCK.
pub const STW_MSC_COMMAND_STOP_CLOCK: u16 = 0x16;
/// The command ZERO_CLOCK.
pub const STW_MSC_COMMAND_ZERO_CLOCK: u16 = 0x17;
/// The command SET_CLOCK.
pub const STW_MSC_COMMAND_SET_CLOCK: u16 = 0x18;
/// The command MTC_CHASE_ON.
pub const STW_MSC_COMMAND_MTC_CHASE_ON: u16 = 0x19;
/// The command MTC_CHASE_OFF.
pub const STW_MSC_COMMAND_MTC_CHASE_OFF: u16 = 0x1A;
/// The command OPEN_CUE_LIST.
pub const STW_MSC_COMMAND_OPEN_CUE_LIST: u16 = 0x1B;
/// The command CLOSE_CUE_LIST.
pub const STW_MSC_COMMAND_CLOSE_CUE_LIST: u16 = 0x1C;
/// The command OPEN_CUE_PATH.
pub const STW_MSC_COMMAND_OPEN_CUE_PATH: u16 = 0x1D;
/// The command CLOSE_CUE_PATH.
pub const STW_MSC_COMMAND_CLOSE_CUE_PATH: u16 = 0x1E;
/// The command STANDBY.
pub const STW_MSC_COMMAND_STANDBY: u16 = 0x20;
/// The command STANDING_BY.
pub const STW_MSC_COMMAND_STANDING_BY: u16 = 0x21;
/// The command GO_2PC.
pub const STW_MSC_COMMAND_GO_2PC: u16 = 0x22;
/// The command COMPLETE.
pub const STW_MSC_COMMAND_COMPLETE: u16 = 0x23;
/// The command CANCEL.
pub const STW_MSC_COMMAND_CANCEL: u16 = 0x24;
/// The command CANCELLED.
pub const STW_MSC_COMMAND_CANCELLED: u16 = 0x25;
/// The command ABORT.
pub const STW_MSC_COMMAND_ABORT: u16 = 0x26;

/// The command format lighting.
pub const STW_MSC_FORMAT_LIGHTING: u16 = 0x01;
/// The command format moving-lights.
pub const STW_MSC_FORMAT_MOVING_LIGHTS: u16 = 0x02;
/// The command format colour-changers.
pub const STW_MSC_FORMAT_COLOR_CHANGERS: u16 = 0x03;
/// The command format strobes.
pub const STW_MSC_FORMAT_STROBES: u16 = 0x04;
/// The command format lasers.
pub const STW_MSC_FORMAT_LASERS: u16 = 0x05;
/// The command format chasers.
pub const STW_MSC_FORMAT_CHASERS: u16 = 0x06;
/// The command format sound.
pub const STW_MSC_FORMAT_SOUND: u16 = 0x10;
/// The command format music.
pub const STW_MSC_FORMAT_MUSIC: u16 = 0x11;
/// The command format cd-players.
pub const STW_MSC_FORMAT_CD_PLAYERS: u16 = 0x12;
/// The command format eprom-playback.
pub const STW_MSC_FORMAT_EPROM_PLAYBACK: u16 = 0x13;
/// The command format audio-tape-machines.
pub const STW_MSC_FORMAT_AUDIO_TAPE_MACHINES: u16 = 0x14;
/// The command format intercoms.
pub const STW_MSC_FORMAT_INTERCOMS: u16 = 0x15;
/// The command format amplifiers.
pub const STW_MSC_FORMAT_AMPLIFIERS: u16 = 0x16;
/// The command format audio-effects-devices.
pub const STW_MSC_FORMAT_AUDIO_EFFECTS_DEVICES: u16 = 0x17;
/// The command format equalisers.
pub const STW_MSC_FORMAT_EQUALISERS: u16 = 0x18;
/// The command format machinery.
pub const STW_MSC_FORMAT_MACHINERY: u16 = 0x20;
/// The command format rigging.
pub const STW_MSC_FORMAT_RIGGING: u16 = 0x21;
/// The command format flys.
pub const STW_MSC_FORMAT_FLYS: u16 = 0x22;
/// The command format lifts.
pub const STW_MSC_FORMAT_LIFTS: u16 = 0x23;
/// The command format turntables.
pub const STW_MSC_FORMAT_TURNTABLES: u16 = 0x24;
/// The command format trusses.
pub const STW_MSC_FORMAT_TRUSSES: u16 = 0x25;
/// The command format robots.
pub const STW_MSC_FORMAT_ROBOTS: u16 = 0x26;
/// The command format animation.
pub const STW_MSC_FORMAT_ANIMATION: u16 = 0x27;
/// The command format floats.
pub const STW_MSC_FORMAT_FLOATS: u16 = 0x28;
/// The command format breakaways.
pub const STW_MSC_FORMAT_BREAKAWAYS: u16 = 0x29;
/// The command format barges.
pub const STW_MSC_FORMAT_BARGES: u16 = 0x2A;
/// The command format video.
pub const STW_MSC_FORMAT_VIDEO: u16 = 0x30;
/// The command format video-tape-machines.
pub const STW_MSC_FORMAT_VIDEO_TAPE_MACHINES: u16 = 0x31;
/// The command format video-cassette-machines.
pub const STW_MSC_FORMAT_VIDEO_CASSETTE_MACHINES: u16 = 0x32;
/// The command format video-disc-players.
pub const STW_MSC_FORMAT_VIDEO_DISC_PLAYERS: u16 = 0x33;
/// The command format video-switchers.
pub const STW_MSC_FORMAT_VIDEO_SWITCHERS: u16 = 0x34;
/// The command format video-effects.
pub const STW_MSC_FORMAT_VIDEO_EFFECTS: u16 = 0x35;
/// The command format video-character-generators.
pub const STW_MSC_FORMAT_VIDEO_CHARACTER_GENERATORS: u16 = 0x36;
/// The command format video-still-stores.
pub const STW_MSC_FORMAT_VIDEO_STILL_STORES: u16 = 0x37;
/// The command format video-monitors.
pub const STW_MSC_FORMAT_VIDEO_MONITORS: u16 = 0x38;
/// The command format projection.
pub const STW_MSC_FORMAT_PROJECTION: u16 = 0x40;
/// The command format film-projectors.
pub const STW_MSC_FORMAT_FILM_PROJECTORS: u16 = 0x41;
/// The command format slide-projectors.
pub const STW_MSC_FORMAT_SLIDE_PROJECTORS: u16 = 0x42;
/// The command format video-projectors.
pub const STW_MSC_FORMAT_VIDEO_PROJECTORS: u16 = 0x43;
/// The command format dissolvers.
pub const STW_MSC_FORMAT_DISSOLVERS: u16 = 0x44;
/// The command format shutter-controls.
pub const STW_MSC_FORMAT_SHUTTER_CONTROLS: u16 = 0x45;
/// The command format process-control.
pub const STW_MSC_FORMAT_PROCESS_CONTROL: u16 = 0x50;
/// The command format hydraulic-oil.
pub const STW_MSC_FORMAT_HYDRAULIC_OIL: u16 = 0x51;
/// The command format h2o.
pub const STW_MSC_FORMAT_H2O: u16 = 0x52;
/// The command format co2.
pub const STW_MSC_FORMAT_CO2: u16 = 0x53;
/// The command format compressed-air.
pub const STW_MSC_FORMAT_COMPRESSED_AIR: u16 = 0x54;
/// The command format natural-gas.
pub const STW_MSC_FORMAT_NATURAL_GAS: u16 = 0x55;
/// The command format fog.
pub const STW_MSC_FORMAT_FOG: u16 = 0x56;
/// The command format smoke.
pub const STW_MSC_FORMAT_SMOKE: u16 = 0x57;
/// The command format cracked-haze.
pub const STW_MSC_FORMAT_CRACKED_HAZE: u16 = 0x58;
/// The command format pyro.
pub const STW_MSC_FORMAT_PYRO: u16 = 0x60;
/// The command format fireworks.
pub const STW_MSC_FORMAT_FIREWORKS: u16 = 0x61;
/// The command format explosions.
pub const STW_MSC_FORMAT_EXPLOSIONS: u16 = 0x62;
/// The command format flame.
pub const STW_MSC_FORMAT_FLAME: u16 = 0x63;
/// The command format smoke-pots.
pub const STW_MSC_FORMAT_SMOKE_POTS: u16 = 0x64;
/// The command format all-types.
pub const STW_MSC_FORMAT_ALL_TYPES: u16 = 0x7F;

/// Status: unknown error.
pub const STW_MSC_STATUS_UNKNOWN: u16 = 0x0000;
/// Status: checksum error.
pub const STW_MSC_STATUS_CHECKSUM_ERROR: u16 = 0x8000;
/// Status: completing.
pub const STW_MSC_STATUS_COMPLETING: u16 = 0x8004;
/// Status: paused.
pub const STW_MSC_STATUS_PAUSED: u16 = 0x8008;
/// Status: terminated.
pub const STW_MSC_STATUS_TERMINATED: u16 = 0x800C;
/// Status: reversed.
pub const STW_MSC_STATUS_REVERSED: u16 = 0x8010;
/// Status: timeout.
pub const STW_MSC_STATUS_TIMEOUT: u16 = 0x8020;
/// Status: not standing by.
pub const STW_MSC_STATUS_NOT_STANDING_BY: u16 = 0x8024;
/// Status: manual override initiated.
pub const STW_MSC_STATUS_MANUAL_OVERRIDE: u16 = 0x8028;
/// Status: manual override in progress.
pub const STW_MSC_STATUS_OVERRIDE_IN_PROGRESS: u16 = 0x8030;
/// Status: deadman interlock not established.
pub const STW_MSC_STATUS_DEADMAN_INTERLOCK: u16 = 0x8040;
/// Status: safety interlock not established.
pub const STW_MSC_STATUS_SAFETY_INTERLOCK: u16 = 0x8044;
/// Status: unknown cue number.
pub const STW_MSC_STATUS_UNKNOWN_CUE: u16 = 0x8050;
/// Status: unknown cue list.
pub const STW_MSC_STATUS_UNKNOWN_LIST: u16 = 0x8054;
/// Status: unknown cue path.
pub const STW_MSC_STATUS_UNKNOWN_PATH: u16 = 0x8058;
/// Status: too many active cues.
pub const STW_MSC_STATUS_TOO_MANY_CUES: u16 = 0x805C;
/// Status: cue out of sequence.
pub const STW_MSC_STATUS_OUT_OF_SEQUENCE: u16 = 0x8060;
/// Status: bad value in d1.
pub const STW_MSC_STATUS_BAD_D1: u16 = 0x8064;
/// Status: bad value in d2.
pub const STW_MSC_STATUS_BAD_D2: u16 = 0x8068;
/// Status: bad value in d3.
pub const STW_MSC_STATUS_BAD_D3: u16 = 0x806C;
/// Status: bad value in d4.
pub const STW_MSC_STATUS_BAD_D4: u16 = 0x8070;
/// Status: the medium must be cued by hand.
pub const STW_MSC_STATUS_MANUAL_CUEING: u16 = 0x8090;
/// Status: subsystem power failure.
pub const STW_MSC_STATUS_POWER_FAILURE: u16 = 0x80A0;
/// Status: loading cues from disk.
pub const STW_MSC_STATUS_LOADING_CUES: u16 = 0x80B0;
