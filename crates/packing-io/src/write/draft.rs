//! Files that appear whole or not at all.
//!
//! A draft has no name while it is written, so a program that is ended leaves nothing behind.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) struct Draft {
    pub(super) file: File,
    target: PathBuf,
}

impl Draft {
    /// A draft for the file that a path leads to, so that a link stays a link, even a dangling one.
    pub(super) fn new(path: &Path) -> io::Result<Self> {
        let follow = |link: &PathBuf| Some(folder(link).join(fs::read_link(link).ok()?));
        let chain = std::iter::successors(Some(path.to_path_buf()), follow).take(MAX_LINKS);
        let target = chain.last().unwrap_or_default();
        Ok(Self { file: tempfile::tempfile_in(folder(&target))?, target })
    }

    /// Puts the draft in the place of its target, in one step.
    pub(super) fn publish(mut self) -> io::Result<()> {
        let name = |path: &Path| link(&self.file, path).or_else(|_| copy(&mut self.file, path));
        let mut builder = tempfile::Builder::new();
        let named = builder.prefix(".packing-").make_in(folder(&self.target), name)?;
        if let Ok(existing) = fs::metadata(&self.target) {
            fs::set_permissions(named.path(), existing.permissions())?;
        }
        named.persist(&self.target).map_err(|failure| failure.error)
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(".".as_ref())
}

#[cfg(target_os = "linux")]
fn link(file: &File, path: &Path) -> io::Result<()> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, linkat};

    let open = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(linkat(CWD, open, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// For a system that cannot give an open file a name.
fn copy(file: &mut File, path: &Path) -> io::Result<()> {
    let mut named = File::create_new(path)?;
    let copied = file.rewind().and_then(|()| io::copy(file, &mut named));
    copied.map(drop).inspect_err(|_| _ = fs::remove_file(path))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_draft_has_no_name_until_it_is_published() {
        let folder = tempfile::tempdir().unwrap();
        let names = || fs::read_dir(folder.path()).unwrap().count();
        let mut draft = Draft::new(&folder.path().join("plan.csv")).unwrap();
        draft.file.write_all(b"whole").unwrap();
        assert_eq!(names(), 0);
        copy(&mut draft.file, &folder.path().join("copy.csv")).unwrap();
        draft.publish().unwrap();
        assert_eq!(names(), 2);
        for name in ["plan.csv", "copy.csv"] {
            assert_eq!(fs::read(folder.path().join(name)).unwrap(), b"whole");
        }
    }
}
