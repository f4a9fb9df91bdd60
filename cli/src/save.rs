//! Writes a file whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, ensure};

use crate::input::is_standard_stream;
use crate::output::{self, BUFFER_LEN};
use crate::report::Usage;

/// What a shell gives for a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// Conversion can leave things out, so its result never replaces the original.
pub(crate) fn refuse_to_overwrite(input: &Path, output: &Path) -> Result<()> {
    let original = identity(input, io::stdin());
    if original.is_some() && original == identity(output, io::stdout()) {
        return Err(Usage("the output would replace the input; choose another name".into()).into());
    }
    Ok(())
}

pub(crate) fn has_extension(path: &Path, any_of: &[&str]) -> bool {
    path.extension().is_some_and(|found| any_of.iter().any(|one| found.eq_ignore_ascii_case(one)))
}

/// What tells a regular file from all others, by whatever name, link or redirected `stream` it is reached.
#[cfg(unix)]
fn identity(path: &Path, stream: impl std::os::fd::AsFd) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    let metadata = if is_standard_stream(path) {
        File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata()
    } else {
        fs::metadata(path)
    };
    metadata.ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

/// What tells a regular file from all others, by whatever name or symbolic link it is reached.
#[cfg(not(unix))]
fn identity<S>(path: &Path, _stream: S) -> Option<PathBuf> {
    fs::canonicalize(path).ok().filter(|file| file.is_file() && !is_standard_stream(path))
}

/// Lets `write` fill a temporary file beside `path`, which takes its place only if all went well. Call it once.
pub(crate) fn whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    if is_standard_stream(path) {
        return Sink::new(io::stdout(), "standard output".into()).fill(write);
    }
    let cannot_write = || format!("cannot write {}", path.display());
    let sink = |file| Sink::new(file, path.display().to_string());
    let existing = fs::metadata(path).ok();
    let is_folder = existing.as_ref().is_some_and(fs::Metadata::is_dir);
    ensure!(!is_folder, "{}: it is a folder; name a file in it", cannot_write());
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A pipe or a device cannot be replaced.
        return sink(OpenOptions::new().write(true).open(path).with_context(cannot_write)?)
            .fill(write);
    }
    let permissions = existing.map(|file| file.permissions());
    // Renaming would get round the protection.
    let is_protected = permissions.as_ref().is_some_and(fs::Permissions::readonly);
    ensure!(!is_protected, "{}: it is read-only", cannot_write());

    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = draft_beside(&target).with_context(cannot_write)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions).with_context(cannot_write)?;
    }
    sink(draft.as_file().try_clone().with_context(cannot_write)?).fill(write)?;
    draft.as_file().sync_all().with_context(cannot_write)?;
    draft.persist(&target).map_err(|failure| failure.error).with_context(cannot_write)?;
    Ok(())
}

/// A new file that goes away when it is dropped, and also on Ctrl-C or a termination signal.
fn draft_beside(target: &Path) -> Result<tempfile::NamedTempFile> {
    fn draft_path() -> MutexGuard<'static, Option<PathBuf>> {
        static PATH: Mutex<Option<PathBuf>> = Mutex::new(None);
        PATH.lock().unwrap_or_else(PoisonError::into_inner)
    }
    // Held until the file is noted, so that no signal falls between its making and its noting.
    let mut noted = draft_path();
    ctrlc::set_handler(|| {
        if let Some(path) = &*draft_path() {
            let _ = fs::remove_file(path);
        }
        std::process::exit(INTERRUPTED);
    })?;
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `create_new` gives the permissions of any other new file, where a temporary file would be private.
    let draft = tempfile::Builder::new()
        .prefix(".stagewire-")
        .make_in(folder, |name| File::create_new(name))
        .context("no file can be made in its folder")?;
    *noted = Some(draft.path().to_owned());
    Ok(draft)
}

/// Names the output in each failure, and keeps all but text from a terminal.
struct Sink<W: Write> {
    out: BufWriter<W>,
    name: String,
    is_terminal: bool,
}

impl<W: Write + IsTerminal> Sink<W> {
    fn new(out: W, name: String) -> Self {
        Self {
            is_terminal: out.is_terminal(),
            out: BufWriter::with_capacity(BUFFER_LEN, out),
            name,
        }
    }

    fn fill(mut self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        write(&mut self)?;
        Ok(self.flush()?)
    }
}

impl<W: Write> Write for Sink<W> {
    fn write(&mut self, buf: &[u8]) -> io::Result<usize> {
        if self.is_terminal && !output::is_plain_text(buf) {
            return Err(io::Error::other(
                "the output is not UTF-8 text, and would garble the terminal; send it to a file or a pipe",
            ));
        }
        // All at once, so that the rest is never judged from the middle of a character.
        self.out
            .write_all(buf)
            .map(|()| buf.len())
            .map_err(|error| output::cannot_write(&self.name, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush().map_err(|error| output::cannot_write(&self.name, &error))
    }
}
