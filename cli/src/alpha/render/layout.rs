//! Lays text and pictures out on a display, one screen after another.

use alpha_sign::Dimensions;
use alpha_sign::picture::{Dot, Rgb, Run};
use alpha_sign::text::{Attribute, Color, Font, Mode, Position, Token};

use super::font;

pub(super) const DARK: Rgb = Rgb::from_u32(0);
/// The fewest rows that hold two lines.
pub(super) const TWO_LINES: usize = 2 * font::HEIGHT + 1;
const RAINBOW: [Dot; 3] = [Dot::RED, Dot::AMBER, Dot::GREEN];

/// LEDs from the top down.
type Column = Vec<Rgb>;

/// A picture as its runs, so that a header that claims a great size costs nothing.
pub(super) struct Bitmap {
    pub(super) size: Dimensions,
    pub(super) rows: Vec<Vec<Run>>,
}

/// The display at one moment.
pub(super) struct Screen {
    /// What each part of it says, and its mode.
    pub(super) captions: Vec<String>,
    /// Row after row.
    pub(super) leds: Vec<Vec<Rgb>>,
    /// Where its last part is, and how many rows that takes.
    position: Position,
    used_rows: usize,
}

#[derive(Clone, Copy)]
enum Ink {
    Named(Color),
    Rgb(Rgb),
}

#[derive(Clone, Copy)]
struct Style {
    ink: Ink,
    font: Font,
    wide: bool,
    double_wide: bool,
    double_high: bool,
    fixed_width: bool,
}

/// A character or a picture.
struct Cell {
    character: Option<char>,
    columns: Vec<Column>,
}

pub(super) struct Layout {
    columns: usize,
    rows: usize,
    max_screens: usize,
    screens: Vec<Screen>,
    is_cut_short: bool,
    mode: Option<Mode>,
    position: Position,
    style: Style,
    line: Vec<Cell>,
    /// The line goes on from one that was wider than the display.
    is_continued: bool,
    may_share_screen: bool,
    is_mode_shown: bool,
}

impl Layout {
    pub(super) fn new(size: Dimensions, max_screens: usize) -> Self {
        let style = Style {
            ink: Ink::Named(Color::RED),
            font: Font::SEVEN,
            wide: false,
            double_wide: false,
            double_high: false,
            fixed_width: false,
        };
        Self {
            columns: size.columns.into(),
            rows: size.rows.into(),
            max_screens,
            screens: Vec::new(),
            is_cut_short: false,
            mode: None,
            position: Position::FILL,
            style,
            line: Vec::new(),
            is_continued: false,
            may_share_screen: false,
            is_mode_shown: true,
        }
    }

    /// Whether something did not fit in the screens allowed.
    pub(super) fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    /// Takes a token whose calls have been filled in.
    pub(super) fn push(&mut self, token: Token) {
        let style = &mut self.style;
        match token {
            Token::Glyph(_) if self.mode.is_some_and(Mode::is_graphic) => {}
            Token::Glyph(_) => {
                self.push_character(token.to_char().unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            Token::Mode { mode, position } => self.start_part(mode, position),
            Token::Color(color) => style.ink = Ink::Named(color),
            Token::Rgb(rgb) => style.ink = Ink::Rgb(rgb),
            Token::Font(font) => style.font = font,
            Token::Wide(on) | Token::Attribute { attribute: Attribute::WIDE, on } => {
                style.wide = on
            }
            Token::Attribute { attribute: Attribute::DOUBLE_WIDE, on } => style.double_wide = on,
            Token::DoubleHigh(on) | Token::Attribute { attribute: Attribute::DOUBLE_HIGH, on } => {
                style.double_high = on
            }
            Token::FixedWidth(on) | Token::Attribute { attribute: Attribute::FIXED_WIDTH, on } => {
                style.fixed_width = on
            }
            Token::NewLine => self.end_line(),
            Token::NewPage => {
                self.end_line();
                self.may_share_screen = false;
            }
            _ => {}
        }
    }

    pub(super) fn push_picture(&mut self, picture: &Bitmap) {
        let height = self.rows.min(picture.size.rows.into());
        if height == 0 || picture.size.columns == 0 {
            return;
        }
        let mut columns = vec![vec![DARK; height]; self.columns.min(picture.size.columns.into())];
        for (y, runs) in picture.rows.iter().take(height).enumerate() {
            let pixels =
                runs.iter().flat_map(|run| std::iter::repeat_n(run.pixel.rgb(), run.count.into()));
            columns.iter_mut().zip(pixels).for_each(|(column, pixel)| column[y] = pixel);
        }
        self.add(Cell { character: None, columns });
    }

    pub(super) fn finish(mut self) -> (Vec<Screen>, bool) {
        self.end_part();
        (self.screens, self.is_cut_short)
    }

    fn start_part(&mut self, mode: Mode, position: Position) {
        self.end_part();
        let is_below_top =
            self.screens.last().is_some_and(|screen| screen.position == Position::TOP);
        self.may_share_screen = is_below_top && position == Position::BOTTOM;
        (self.mode, self.position, self.is_mode_shown) = (Some(mode), position, false);
    }

    /// A graphic has no text, but gets a screen that names it.
    fn end_part(&mut self) {
        self.end_line();
        if !self.is_mode_shown && self.mode.is_some_and(Mode::is_graphic) {
            self.place(&[]);
        }
    }

    fn is_rotating(&self) -> bool {
        matches!(self.mode, Some(Mode::ROTATE | Mode::COMPRESSED_ROTATE))
    }

    fn push_character(&mut self, character: char) {
        let Style { font, wide, double_wide, double_high, fixed_width, .. } = self.style;
        let is_five = matches!(
            font,
            Font::FIVE | Font::FIVE_STROKE | Font::FIVE_WIDE | Font::FIVE_WIDE_STROKE
        );
        let is_tall = (double_high || matches!(font, Font::FULL | Font::FULL_FANCY))
            && self.rows >= TWO_LINES;
        let shown = if is_five { character.to_ascii_uppercase() } else { character };
        let mut dots = font::columns(shown, fixed_width);
        if is_five {
            dots = dots.into_iter().map(font::squeeze).collect();
        }
        let (across, down) = (1 + usize::from(wide || double_wide), 1 + usize::from(is_tall));
        let column = |x: usize| {
            let led = |y: usize| {
                if dots[x / across][y / down] { self.color_at(x, y / down) } else { DARK }
            };
            (0..font::HEIGHT * down).map(led).collect()
        };
        let columns = (0..dots.len() * across).map(column).collect();
        self.add(Cell { character: Some(character), columns });
    }

    fn color_at(&self, x: usize, y: usize) -> Rgb {
        let band = match self.style.ink {
            Ink::Rgb(rgb) => return rgb,
            Ink::Named(Color::RAINBOW_1) => y * RAINBOW.len() / font::HEIGHT,
            Ink::Named(Color::RAINBOW_2) => (x + y) / RAINBOW.len(),
            Ink::Named(Color::MIX) => self.line.len(),
            Ink::Named(color) => return color.dot().unwrap_or(Dot::AMBER).rgb(),
        };
        RAINBOW[band % RAINBOW.len()].rgb()
    }

    /// A line that grows too wide breaks at its last space, or if it rotates wherever the display ends.
    fn add(&mut self, cell: Cell) {
        self.line.push(cell);
        while self.line.len() > 1 && width(&self.line) > self.columns {
            let space = self
                .line
                .iter()
                .rposition(|cell| cell.character == Some(' '))
                .filter(|_| !self.is_rotating());
            let rest = self.line.split_off(space.map_or(self.line.len() - 1, |space| space + 1));
            if space.is_some() {
                self.line.pop();
            }
            self.is_continued = true;
            self.end_line();
            (self.line, self.is_continued) = (rest, true);
        }
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        if !line.is_empty() {
            self.place(&line);
        }
        self.is_continued = false;
    }

    fn place(&mut self, line: &[Cell]) {
        let columns = || line.iter().flat_map(|cell| &cell.columns);
        let height = columns().map(Vec::len).max().unwrap_or(0).min(self.rows);
        let is_left = self.style.fixed_width || (self.is_rotating() && self.is_continued);
        let left = if is_left { 0 } else { self.columns.saturating_sub(width(line)) / 2 };
        let Some(top) = self.find_room(height) else { return };
        let caption = self.caption(line);
        let Some(screen) = self.screens.last_mut() else { return };
        for (x, column) in (left..self.columns).zip(columns()) {
            // Everything stands on one base line.
            for (row, &led) in
                screen.leds[top..top + height].iter_mut().rev().zip(column.iter().rev())
            {
                row[x] = led;
            }
        }
        screen.captions.push(caption);
        (screen.position, screen.used_rows) = (self.position, top + height);
        self.may_share_screen = self.position == Position::FILL && !self.is_rotating();
        self.is_mode_shown = true;
    }

    /// Starts a screen unless the last one has room, and gives the line's top row.
    fn find_room(&mut self, height: usize) -> Option<usize> {
        let below = self
            .screens
            .last()
            .filter(|_| self.may_share_screen)
            .map(|screen| screen.used_rows + 1);
        let shared = below.filter(|below| below + height <= self.rows);
        if shared.is_none() {
            if self.screens.len() == self.max_screens {
                self.is_cut_short = true;
                return None;
            }
            let leds = vec![vec![DARK; self.columns]; self.rows];
            self.screens.push(Screen {
                captions: Vec::new(),
                leds,
                position: self.position,
                used_rows: 0,
            });
        }
        Some(match self.position {
            Position::TOP => 0,
            Position::BOTTOM => self.rows - height,
            Position::FILL => shared.unwrap_or(0),
            _ => (self.rows - height) / 2,
        })
    }

    fn caption(&self, line: &[Cell]) -> String {
        let text: String = line.iter().filter_map(|cell| cell.character).collect();
        let mode = self
            .mode
            .map(|mode| Token::Mode { mode, position: self.position })
            .filter(|_| !self.is_mode_shown);
        mode.map_or(String::new(), |mode| format!("{mode} ")) + text.trim()
    }
}

/// The gap after a last character takes no room.
fn width(line: &[Cell]) -> usize {
    let ends_in_gap = line.last().is_some_and(|cell| cell.character.is_some());
    line.iter().map(|cell| cell.columns.len()).sum::<usize>() - usize::from(ends_in_gap)
}
