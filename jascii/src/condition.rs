//! The messages of section 11, and the departures that lenient reading accepts.

/// Something to tell the operator: a [`ConditionKind`], a record number and a field.
///
/// It displays in English; [`Language`](crate::Language) has both languages.
pub type Condition = cue_text::Condition<ConditionKind>;

macro_rules! conditions {
    ($($(#[$doc:meta])* $name:ident = $code:literal $severity:ident $english:literal $japanese:literal,)*) => {
        cue_text::condition_kinds! {
            /// What a [`Condition`] is about.
            ///
            /// The kinds up to `InvalidTerminator` are those of section 11. The others have the
            /// section's number for the same fact, or else its catch-all 0111 or 0911; those that only
            /// inform are numbered from 1001.
            record_digits: 4,
            short_code_digits: 4,
            $($(#[$doc])* $name = $code $severity $english,)*
        }

        impl ConditionKind {
            /// Fixed Japanese text, with the same placeholder.
            pub const fn japanese_message(self) -> &'static str {
                match self {
                    $(Self::$name => $japanese,)*
                }
            }
        }
    };
}

conditions! {
    /// Never an event: it is what [`Outcome::code`](crate::Outcome::code) is when all went well.
    Success = 0 Information "Data stream successfully processed" "正常終了",
    CueMemoryExhausted = 21 Warning "Cue memory exhausted" "キュー記憶容量オーバー",
    InvalidNumber = 41 Warning "Invalid cue number /field/" "無効なキュー番号 /field/",
    NumberTooLarge = 42 Warning "Cue number /field/ too large" "範囲外のキュー番号 /field/",
    PartOutOfRange = 45 Warning "Part number /field/ out of range" "範囲外のパート番号 /field/",
    RecordTooLong = 91 Error
        "Encountered record longer than 80 characters" "レコード長が80文字を超えた",
    IdentMismatch = 99 Error "Ident mismatch prohibits processing" "識別番号不一致",
    MissingEndData = 100 Error "Data stream terminated without ENDDATA" "ENDDATA が存在しない",
    /// For a console's own use; the receiver gives kinds that say more.
    UnidentifiedError = 111 Error "Unidentified error condition encountered" "未定義エラー",
    UndefinedKeyword = 151 Warning
        "Undefined standard keyword /keyword/" "未定義キーワード /keyword/",
    WrongSecondary = 152 Warning "Wrong secondary keyword /keyword/" "二次キーワード /keyword/",
    ImproperManufacturerKeyword = 153 Warning
        "Improper manufacturer keyword /keyword/" "不適切なメーカー固有キーワード /keyword/",
    ConsoleBeforeManufacturer = 154 Warning
        "CONSOLE found before first MANUFACTURER" "MANUFACTURER の前に CONSOLE が宣言された",
    InvalidInteger = 171 Warning "Invalid integer /field/" "無効な整数指定 /field/",
    InvalidHex = 172 Warning "Invalid hexadecimal value /field/" "無効な16進指定 /field/",
    IntegerOutOfRange = 173 Warning "Integer value /field/ out of range" "範囲外の値 /field/",
    ChannelOutOfRange = 201 Warning "Channel /field/ out of range" "範囲外のチャンネル番号 /field/",
    /// It is over 100, and becomes 100.
    InvalidLevel = 221 Warning "Invalid level /field/" "無効なレベル指定 /field/",
    HexNotSupported = 225 Warning
        "Hexadecimal levels not supported" "16進レベル指定はサポートしていない",
    InvalidTime = 241 Warning "Invalid time /field/" "無効なタイム指定 /field/",
    SetValueOutOfRange = 302 Warning "SET value /field/ out of range" "範囲外の SET 指定 /field/",
    HighBitIgnored = 701 Warning "Invalid character with high-bit set" "無効な文字を無視した",
    NonPrintingIgnored = 702 Warning "Ignored non-printing character" "表示不可能な文字を無視した",
    Interrupted = 709 Warning "Data stream processing interrupted" "データ処理が中断された",
    /// For a console's own use; the receiver gives kinds that say more.
    UnidentifiedWarning = 911 Warning "Unidentified warning condition encountered" "未定義の警告",
    InvalidTerminator = 8001 Error "Invalid terminator" "無効なターミネータ",

    /// The limit is the receiver's storage, or 64 KiB if that is less.
    RecordOverLimit = 91 Error
        "Record longer than the buffer or 64 KiB" "レコード長がバッファか 64 KiB を超えた",
    NotJascii = 111 Error "No JASCII record found" "JASCII のレコードがない",
    /// Only in strict reading.
    Utf16Refused = 111 Error "UTF-16 is not allowed" "UTF-16 は使用できない",
    LongRecord = 91 Warning "Record longer than 80 bytes" "レコード長が80バイトを超えた",
    EndDataOmitted = 100 Warning
        "No ENDDATA; the data may be cut short" "ENDDATA がない (データ欠落の可能性)",
    /// Given once a file.
    BareTerminator = 8001 Warning "Line ends are not CR LF" "改行が CR+LF でない",
    ByteOrderMark = 701 Warning "Byte-order mark skipped" "BOM を無視した",
    Utf16 = 701 Warning "Read as UTF-16" "UTF-16 として読んだ",
    /// Given once a file.
    Utf8Text = 701 Warning "Text read as UTF-8" "UTF-8 として読んだ",
    /// The bytes are malformed, or in strict reading are plainly UTF-8.
    NotShiftJis = 701 Warning "Text is not Shift-JIS" "シフトJISでないテキスト",
    /// Only from a `Show`: a character became U+FFFD. Without the `shift-jis` feature, every two-byte
    /// character does.
    UnknownCharacter = 701 Warning "Text has an unknown character" "変換できない文字がある",
    FullWidth = 701 Warning "Full-width characters read as ASCII" "全角文字を半角として読んだ",
    Unterminated = 911 Warning
        "Last record has no terminator and may be cut short" "最終レコードに改行がない",
    /// `JASCI` for the keyword, or `1.0` for the version.
    NonStandardIdent = 911 Warning "Non-standard /field/ accepted" "規格外の表記 /field/",
    /// It is not one to ten letters, digits and underscores.
    NonStandardName = 911 Warning "Non-standard name /field/" "規格外の名称 /field/",
    ExtraField = 911 Warning "Extra field /field/ ignored" "余分な /field/ を無視した",
    UnknownClearItem = 911 Warning "Unknown CLEAR item /field/ ignored" "未定義の消去要素 /field/",
    /// Only from a `Show`, in lenient reading: cues were added at the very end, or files were joined.
    DataAfterEnd = 911 Warning
        "Cues or a second file after ENDDATA ignored" "ENDDATA の後のデータを無視した",
    IdentNotFirst = 1001 Information "First record is not JASCII" "先頭が JASCII でない",
    DelayWithoutFade = 1002 Information "DELAY without FADE ignored" "FADE のない DELAY を無視した",
    WaitWithoutFade = 1003 Information "WAIT without FADE ignored" "FADE のない WAIT を無視した",
    /// The label is valid UTF-8 as well, and nothing before it told which; or the file began as UTF-8.
    ShiftJisAssumed = 1004 Information "Text read as Shift-JIS" "シフトJISとして読んだ",
    /// Only from a `Show`, in lenient reading: the bytes of `Scène` or `Don’t` in that code page are
    /// Shift-JIS too, and were read as such.
    MaybeWindows1252 = 701 Warning
        "Text may be Windows-1252; save it as UTF-8" "Windows-1252 の可能性がある",
}
