//! The families of consoles whose own keywords are understood.

use cue_text::Identity;

/// A family of consoles. The same `$` keyword means different things in different families.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// None: only the standard applies.
    #[default]
    Standard,
    /// ETC Eos, Ion, Gio, Element, Apex and Nomad.
    Eos,
    /// ETC Expression and Express.
    Expression,
    /// Avab and ETC Congo and Cobalt, D::Light and olc.
    Congo,
    /// SmartFade.
    SmartFade,
}

/// The manufacturer, how the console's name starts, and the dialect. The first match counts.
const CONSOLES: [(Identity, Dialect); 16] = [
    (Identity::new("ETC", "EOS"), Dialect::Eos),
    (Identity::new("ETC", "ELEMENT"), Dialect::Eos),
    (Identity::new("ETC", "ION"), Dialect::Eos),
    (Identity::new("ETC", "GIO"), Dialect::Eos),
    (Identity::new("ETC", "APEX"), Dialect::Eos),
    (Identity::new("ETC", "NOMAD"), Dialect::Eos),
    (Identity::new("ETC", "ETCNOMAD"), Dialect::Eos),
    (Identity::new("ETC", "EXP"), Dialect::Expression),
    (Identity::new("ETC", "SMARTFADE"), Dialect::SmartFade),
    (Identity::new("AVAB", "SMARTFADE"), Dialect::SmartFade),
    (Identity::new("ETC", "CONGO"), Dialect::Congo),
    (Identity::new("ETC", "COBALT"), Dialect::Congo),
    (Identity::new("AVAB", "CONGO"), Dialect::Congo),
    (Identity::new("AVAB", "COBALT"), Dialect::Congo),
    (Identity::new("NICOBATS", ""), Dialect::Congo),
    (Identity::new("MIKA", "OLC"), Dialect::Congo),
];

impl Dialect {
    /// The dialect that a MANUFACTURER and a CONSOLE select in lenient reading.
    pub fn of(identity: &Identity) -> Self {
        let found = CONSOLES.iter().find(|(known, _)| {
            known.manufacturer == identity.manufacturer
                && identity.console.padded().starts_with(known.console.as_bytes())
        });
        found.map_or(Self::Standard, |&(_, dialect)| dialect)
    }
}
