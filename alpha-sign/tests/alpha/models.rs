//! Appendix K.

use alpha_sign::model::{Feature, Matrix, Model};
use alpha_sign::{Command, Dimensions, TypeCode};

use crate::support::{only_command, to_all, write_text};

fn lacks(model: Model, command: &Command<'_>) -> String {
    model.lacks(command).iter().map(|feature| feature.name().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_row_has_as_many_marks_as_the_manual_prints() {
    let modes = [14, 16, 14, 16, 15, 16, 16, 11, 4, 15, 10, 4, 4, 4, 15, 14];
    let fonts = [9, 9, 9, 8, 11, 14, 8, 14, 5, 6, 10, 5, 5, 5, 7, 9];
    for ((model, modes), fonts) in Model::NAMED.iter().zip(modes).zip(fonts) {
        let marks = |first: Feature, last: Feature| {
            model
                .features()
                .iter()
                .filter(|feature| (first.code()..=last.code()).contains(&feature.code()))
                .count()
        };
        let options = if *model == Model::SOLAR { 7 } else { 6 };
        assert_eq!(marks(Feature::AUTOMODE, Feature::WIPE), modes, "{model:?}");
        assert_eq!(marks(Feature::FULL_FONT, Feature::FIXED_WIDTH), fonts, "{model:?}");
        assert_eq!(marks(Feature::TIME, Feature::ANIMATION), options, "{model:?}");
    }
}

#[test]
fn a_message_is_checked_against_a_model() {
    let text = write_text(
        'A',
        "{compressed-rotate}{font:ten}{green}{flash}a{page}{slide}{celsius}{date:long}{/descenders}",
    );
    assert_eq!(lacks(Model::SERIES_7000, &text), "compressed-rotate temperature");
    assert_eq!(lacks(Model::BETABRITE, &text), "slide ten-font temperature new-page");
    assert_eq!(
        lacks(Model::SIGN_790I, &text),
        "compressed-rotate ten-font color flashing date new-page"
    );
    assert_eq!(lacks(Model::SERIES_4000_RED, &write_text('A', "{red}a")), "");
    assert_eq!(lacks(Model::SERIES_4000, &write_text('A', "{fireworks}a")), "text-after-graphic");
    assert_eq!(lacks(Model::SERIES_4000, &write_text('A', "{fireworks}{hold}a")), "");
    for later in ["{explode}", "{hold:left}", "{rgb:000000}", "{font:custom5}", "♥"] {
        assert_eq!(lacks(Model::SERIES_7000, &write_text('A', later)), "later-revision");
    }
    for (command, feature, has_it) in [
        (&b"OT"[..], "bulletin", Model::SERIES_7000),
        (b"N     LOGO", "large-pictures", Model::ALPHAVISION_FULL),
        (b"E/7824", "dimming", Model::SOLAR),
    ] {
        let bytes = to_all(command);
        assert_eq!(
            (lacks(Model::PPD, &only_command(&bytes)), lacks(has_it, &only_command(&bytes))),
            (feature.into(), "".into())
        );
    }
}

#[test]
fn type_codes_lead_to_models_and_sizes() {
    assert_eq!(Model::of(TypeCode::SIGN_4160R), Some(Model::SERIES_4000_RED));
    assert_eq!(Model::of(TypeCode::ALL), None);
    assert_eq!(
        [Model::DIRECTOR, Model::PPD, Model::SOLAR].map(Model::matrix),
        [Matrix::Character, Matrix::Line, Matrix::Full]
    );
    assert_eq!(TypeCode::SOLAR_128.dimensions(), Some(Dimensions { columns: 128, rows: 16 }));
}
