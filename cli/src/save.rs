//! Writes a file whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};

use crate::input::is_standard_stream;
use crate::report::Usage;

/// Conversion can leave things out, so its result never replaces the original.
pub(crate) fn refuse_to_overwrite(input: &Path, output: &Path) -> Result<()> {
    let resolve = |path: &Path| fs::canonicalize(path).ok().filter(|_| !is_standard_stream(path));
    match resolve(input) {
        Some(original) if original.is_file() && Some(&original) == resolve(output).as_ref() => {
            Err(Usage("the output would replace the input; choose another name".into()).into())
        }
        _ => Ok(()),
    }
}

/// Lets `write` fill a temporary file beside `path`, which takes its place only if all went well.
pub(crate) fn whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    if is_standard_stream(path) {
        return buffered(io::stdout().lock(), write);
    }
    let cannot_write = || format!("cannot write {}", path.display());
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A pipe or a device cannot be replaced.
        return buffered(
            OpenOptions::new().write(true).open(path).with_context(cannot_write)?,
            write,
        );
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `create_new` gives the permissions of any other new file, where a temporary file would be private.
    let mut file = tempfile::Builder::new()
        .prefix(".stagewire-")
        .make_in(folder, |name| fs::File::create_new(name))
        .with_context(cannot_write)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions()).with_context(cannot_write)?;
    }
    buffered(file.as_file_mut(), write)?;
    file.as_file().sync_all().with_context(cannot_write)?;
    file.persist(&target).map_err(|failure| failure.error).with_context(cannot_write)?;
    Ok(())
}

fn buffered(sink: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(64 << 10, sink);
    write(&mut out)?;
    out.flush().context("cannot write the output")
}
