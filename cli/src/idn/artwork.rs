//! Any laser input as a run of pictures.

use anyhow::Result;
use idn_stream::{ChannelId, Data, Point, ild};

use super::senders::Link;
use super::source::{Item, Source};
use crate::input::Input;
use crate::report::Report;

type Take<'a> = dyn FnMut(&[Point], &mut Report) -> Result<()> + 'a;

/// Hands over each frame of the first channel that draws. A waveform is cut into `fps` pictures a second.
pub(super) fn for_each_frame(
    source: &Source<'_>,
    input: Input,
    fps: f64,
    report: &mut Report,
    take: &mut Take<'_>,
) -> Result<()> {
    let mut choice = Choice::default();
    let mut wave = Wave { period: 1e6 / fps, elapsed: 0.0, points: Vec::new() };
    source.read(input, report, &mut |item, report| match item {
        Item::Section(ild::Event::Frame(frame)) => {
            take(&frame.points().collect::<Vec<_>>(), report)
        }
        Item::Message { place, outcome, .. } if outcome.samples().is_some() => {
            if !choice.is_chosen((place.link(), outcome.channel), report) {
                return Ok(());
            }
            // The beam draws no line across a gap.
            if outcome.loss.is_some() || outcome.opened {
                wave.flush(report, take)?;
            }
            match outcome.data {
                Some(Data::Wave { samples, duration, .. }) => {
                    wave.add(&samples.to_vec(), duration.as_micros(), report, take)
                }
                Some(Data::Frame { samples, .. }) => {
                    wave.flush(report, take)?;
                    let mut points = samples.to_vec();
                    // The start point is not drawn, whatever its colour.
                    points
                        .iter_mut()
                        .take(1)
                        .for_each(|start| (start.r, start.g, start.b) = (0, 0, 0));
                    take(&points, report)
                }
                _ => Ok(()),
            }
        }
        _ => Ok(()),
    })?;
    match wave.flush(report, take) {
        Err(error) if error.is::<super::source::Enough>() => Ok(()),
        outcome => outcome,
    }
}

/// Keeps to the first stream that it is shown, and says once that there are others.
pub(super) struct Choice<T> {
    chosen: Option<T>,
    has_warned: bool,
}

impl<T> Default for Choice<T> {
    fn default() -> Self {
        Self { chosen: None, has_warned: false }
    }
}

pub(super) trait Stream: Copy + PartialEq {
    fn warning(self) -> String;
}

impl Stream for Link {
    fn warning(self) -> String {
        let (sender, device) = self
            .map(|(sender, device)| (sender.to_string(), device.to_string()))
            .unwrap_or_default();
        format!("only what {sender} sends to {device} is used; choose another sender with --sender")
    }
}

impl Stream for (Link, ChannelId) {
    fn warning(self) -> String {
        let sender = self.0.map(|(sender, _)| format!(" from {sender}")).unwrap_or_default();
        format!(
            "only channel {}{sender} is used; choose another with --channel and --sender",
            self.1.get()
        )
    }
}

impl<T: Stream> Choice<T> {
    pub(super) fn is_chosen(&mut self, stream: T, report: &mut Report) -> bool {
        let chosen = *self.chosen.get_or_insert(stream);
        if chosen != stream && !std::mem::replace(&mut self.has_warned, true) {
            report.warning(chosen.warning());
        }
        chosen == stream
    }

    pub(super) fn is(&self, stream: T) -> bool {
        self.chosen == Some(stream)
    }
}

/// The picture that a waveform is drawing. Times are microseconds.
struct Wave {
    period: f64,
    elapsed: f64,
    points: Vec<Point>,
}

impl Wave {
    fn add(
        &mut self,
        points: &[Point],
        duration: u32,
        report: &mut Report,
        take: &mut Take<'_>,
    ) -> Result<()> {
        let step = f64::from(duration) / points.len() as f64;
        for &point in points {
            self.points.push(point);
            self.elapsed += step;
            if self.elapsed + step / 2.0 >= self.period || self.points.len() == ild::MAX_RECORDS {
                let overshoot = (self.elapsed - self.period).clamp(-step, step);
                self.flush(report, take)?;
                self.elapsed = overshoot;
            }
        }
        Ok(())
    }

    fn flush(&mut self, report: &mut Report, take: &mut Take<'_>) -> Result<()> {
        self.elapsed = 0.0;
        let points = std::mem::take(&mut self.points);
        if points.is_empty() { Ok(()) } else { take(&points, report) }
    }
}

pub(super) fn parse_fps(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|fps| (0.01..=1000.0).contains(fps))
        .ok_or_else(|| "give 0.01 to 1000 frames a second".into())
}
