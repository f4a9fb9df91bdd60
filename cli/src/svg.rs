//! What the pictures share.

use crate::report::visible;

/// `text` as the content of an element, with nothing in it that XML forbids or takes for markup.
pub(crate) fn escape(text: &str) -> String {
    let not_xml = ['\u{FFFE}', '\u{FFFF}'];
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(not_xml, "\u{FFFD}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(super::escape("<a>&lt;\0\u{FFFF}é"), "&lt;a&gt;&amp;lt;\\x00\u{FFFD}é");
    }
}
