//! The conditions of Appendix B, and the departures that lenient reading accepts.

/// Something to tell the operator: a [`ConditionKind`], a record number and a field.
pub type Condition = cue_text::Condition<ConditionKind>;

cue_text::condition_kinds! {
    /// What a [`Condition`] is about.
    ///
    /// The kinds up to `UnidentifiedWarning` are those of Appendix B. The others have the appendix's
    /// number for the same fact, or else its catch-all 0111 or 0911; those that only inform are
    /// numbered from 1001.
    record_digits: 5,
    short_code_digits: 2,

    /// Never an event: it is what [`Outcome::code`](crate::Outcome::code) is when all went well.
    Success = 0 Information "Data stream successfully processed",
    CueMemoryExhausted = 21 Warning "Cue memory exhausted",
    GroupMemoryExhausted = 22 Warning "Group memory exhausted",
    TooManySubs = 23 Warning "Too many submasters",
    TooManyParts = 24 Warning "Too many parts",
    InvalidNumber = 41 Warning "Invalid cue or group number /field/",
    NumberTooLarge = 42 Warning "Cue or group number /field/ too large",
    PageOutOfRange = 43 Warning "Page /field/ out of range",
    SubOutOfRange = 44 Warning "Submaster number /field/ out of range",
    PartOutOfRange = 45 Warning "Part number /field/ out of range",
    GroupsNotSupported = 51 Warning "Groups not supported",
    SubsNotSupported = 52 Warning "Submasters not supported",
    CueAndSubConflict = 71 Error "Cues and submasters not supported",
    RecordTooLong = 91 Error "Encountered record longer than 80 characters",
    IdentMismatch = 99 Error "Ident mismatch prohibits processing",
    MissingEndData = 100 Error "Data stream terminated without ENDDATA",
    /// For a console's own use; the receiver gives kinds that say more.
    UnidentifiedError = 111 Error "Unidentified error condition encountered",
    UndefinedKeyword = 151 Warning "Undefined standard keyword /keyword/",
    WrongSecondary = 152 Warning "Wrong secondary keyword /keyword/",
    ImproperManufacturerKeyword = 153 Warning "Improper manufacturer keyword /keyword/",
    ConsoleBeforeManufacturer = 154 Warning "CONSOLE found before first MANUFACTURER",
    InvalidInteger = 171 Warning "Invalid integer /field/",
    InvalidHex = 172 Warning "Invalid hexadecimal value /field/",
    IntegerOutOfRange = 173 Warning "Integer value /field/ out of range",
    ChannelOutOfRange = 201 Warning "Channel /field/ out of range",
    DimmerOutOfRange = 203 Warning "Dimmer /field/ out of range",
    InvalidLevel = 221 Warning "Invalid level /field/",
    HexNotSupported = 225 Warning "Hexadecimal levels not supported",
    PatchPageSkipped = 231 Warning "Patch page /field/ skipped",
    InvalidTime = 241 Warning "Invalid time /field/",
    SetValueOutOfRange = 302 Warning "SET value /field/ out of range",
    HighBitIgnored = 701 Warning "Ignored character with high-bit set",
    NonPrintingIgnored = 702 Warning "Ignored non-printing character",
    Interrupted = 709 Warning "Data stream processing interrupted",
    /// For a console's own use; the receiver gives kinds that say more.
    UnidentifiedWarning = 911 Warning "Unidentified warning condition encountered",

    /// The limit is the receiver's storage, or 64 KiB if that is less.
    RecordOverLimit = 91 Error "Record longer than the buffer; reading stopped",
    NotUsittAscii = 111 Error "No USITT ASCII record found",
    LongRecord = 91 Warning "Record longer than 80 characters",
    EndDataOmitted = 100 Warning "No ENDDATA; the data may be cut short",
    ByteOrderMark = 701 Warning "Byte-order mark skipped",
    Utf16 = 701 Warning "Read as UTF-16",
    Utf8Text = 701 Warning "Text read as UTF-8",
    Windows1252Text = 701 Warning "Text read as Windows-1252; if it looks wrong, save the file as UTF-8",
    /// Quotation marks, or empty cells after a label.
    SpreadsheetCell = 911 Warning "Spreadsheet quotes or empty cells removed",
    /// `UP;2,5` is a fade of 2 and a delay of 5, but may have been 2.5.
    DecimalComma = 911 Warning "Comma after /field/ is a delimiter, not a decimal point",
    Unterminated = 911 Warning "Last record has no terminator and may be cut short",
    IdentWithPoint = 911 Warning "Point for colon in IDENT /field/",
    /// `FL`.
    NonStandardLevel = 911 Warning "Non-standard level /field/ accepted",
    /// Hundredths, no digit before the point, or a part above 999.
    NonStandardTime = 911 Warning "Non-standard time /field/ accepted",
    /// Two or three decimals, or no digit before the point.
    NonStandardNumber = 911 Warning "Non-standard number /field/ accepted",
    /// `SET DEFAULT PATCH`, `SET MANUFACTURER`, `SET CONSOLE`, or `$END` for ENDDATA.
    NonStandardKeyword = 911 Warning "Non-standard /keyword/ accepted",
    /// It is over ten characters, or not only letters and digits, or several words.
    NonStandardName = 911 Warning "Non-standard name /field/ accepted",
    ExtraField = 911 Warning "Extra field /field/ ignored",
    UnknownClearItem = 911 Warning "Unknown CLEAR item /field/ ignored",
    PartNotFirst = 911 Warning "PART not first in its collection; parts merged",
    /// The target is missing, or was renumbered onto another page.
    LinkLost = 911 Warning "LINK dropped: its cue is not on this page",
    /// A cell of a multi-cell fixture, in an Eos `$Patch`. The record is kept.
    CellChannel = 911 Warning "Channel /field/ above 65535 not patched",
    /// Only from a `Show`, in lenient reading: cues were added at the very end, or files were joined.
    DataAfterEnd = 911 Warning "Cues or a second file after ENDDATA ignored",
    IdentNotFirst = 1001 Information "First record is not IDENT",
    CueOutOfOrder = 1002 Information "Cue /field/ repeated or out of order",
    EmptyText = 1003 Information "TEXT without text",
    EndDataUnterminated = 1004 Information "ENDDATA has no terminator",
    /// SmartFade.
    ReversedPatch = 1005 Information "PATCH read as dimmer, channel, level",
    /// SmartFade.
    ZeroFollowIsManual = 1006 Information "FOLLOWON 0 read as no follow",
}
