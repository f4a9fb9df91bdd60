//! The messages and reporting levels of section 11.

use jascii::{
    Condition, ConditionKind, Language, Options, ReportingLevel, Severity, Show, Strictness,
};

use crate::support::{events, file, read};

#[test]
fn s11_every_message_by_number_in_both_languages() {
    let table = [
        (0, 'I', "正常終了", "successfully"),
        (21, 'W', "キュー記憶容量オーバー", "Cue memory"),
        (41, 'W', "無効なキュー番号 /x/", "cue number /x/"),
        (42, 'W', "範囲外のキュー番号 /x/", "/x/ too large"),
        (45, 'W', "範囲外のパート番号 /x/", "Part number /x/"),
        (91, 'E', "レコード長が80文字を超えた", "80 characters"),
        (99, 'E', "識別番号不一致", "Ident mismatch"),
        (100, 'E', "ENDDATA が存在しない", "without ENDDATA"),
        (111, 'E', "未定義エラー", "Unidentified error"),
        (151, 'W', "未定義キーワード /x/", "standard keyword /x/"),
        (152, 'W', "二次キーワード /x/", "secondary keyword /x/"),
        (153, 'W', "不適切なメーカー固有キーワード /x/", "manufacturer keyword /x/"),
        (154, 'W', "MANUFACTURER の前に CONSOLE が宣言された", "CONSOLE found"),
        (171, 'W', "無効な整数指定 /x/", "integer /x/"),
        (172, 'W', "無効な16進指定 /x/", "hexadecimal value /x/"),
        (173, 'W', "範囲外の値 /x/", "Integer value /x/"),
        (201, 'W', "範囲外のチャンネル番号 /x/", "Channel /x/"),
        (221, 'W', "無効なレベル指定 /x/", "level /x/"),
        (225, 'W', "16進レベル指定はサポートしていない", "not supported"),
        (241, 'W', "無効なタイム指定 /x/", "time /x/"),
        (302, 'W', "範囲外の SET 指定 /x/", "SET value /x/"),
        (701, 'W', "無効な文字を無視した", "high-bit"),
        (702, 'W', "表示不可能な文字を無視した", "non-printing"),
        (709, 'W', "データ処理が中断された", "interrupted"),
        (911, 'W', "未定義の警告", "Unidentified warning"),
        (8001, 'E', "無効なターミネータ", "Invalid terminator"),
    ];
    for (&kind, (code, letter, japanese, english)) in ConditionKind::ALL.iter().zip(table) {
        let condition = Condition::new(kind, 7, b"x");
        let shown =
            |language: Language| language.display(&condition, ReportingLevel::Messages).to_string();
        assert_eq!(shown(Language::Japanese), format!("(0007) {code:04}-{letter} {japanese}"));
        assert_eq!(condition.to_string(), shown(Language::English));
        assert!(shown(Language::English).contains(english), "{code}");
        let number = Language::Japanese.display(&condition, ReportingLevel::Numbers);
        assert_eq!(number.to_string(), format!("{code:04}"));
    }
}

#[test]
fn both_languages_have_the_same_placeholder() {
    for kind in ConditionKind::ALL {
        let [english, japanese] = [kind.message(), kind.japanese_message()];
        assert_eq!(english.split('/').nth(1), japanese.split('/').nth(1), "{kind:?}");
        assert!(english.is_ascii() && !japanese.is_ascii());
    }
}

#[test]
fn s11_level_1_has_the_required_conditions_and_errors() {
    let options = Options::from(Strictness::Strict).with_reporting(ReportingLevel::Required);
    let input = b"JASCII 1:0\r\nBOGUS\r\nCUE 0\r\nCUE 1\r\nFADE x\r\nENDDATA\n";
    assert_eq!(read(input, options).1, [41, 8001]);
    assert_eq!(
        read(input, options.with_reporting(ReportingLevel::Numbers)).1,
        [151, 41, 241, 8001]
    );
    assert_eq!(Show::parse_with(input, options).1.error().unwrap().severity(), Severity::Error);
}

#[test]
fn the_outcome_is_the_error_or_the_last_warning() {
    let outcome = |records| events(&file(records), 9, &Options::new()).pop().unwrap();
    assert!(outcome("CUE 1|WAIT 1").contains("code: 0, failed: false"));
    assert!(outcome("CUE 0|BOGUS").contains("code: 151, failed: false"));
    assert!(outcome("BOGUS|JASCII 2:0 \x01").contains("code: 99, failed: true"));
}
