//! Makes a new file the equal of the one that it is to replace, in all but its bytes.

use std::fs::File;
use std::io;

/// Gives `new` the owner, group, mode, ACL and extended attributes of `old`. It fails where `new`
/// could not take the place of `old` unnoticed.
#[cfg(target_os = "linux")]
pub(super) fn pass_on(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let (wanted, found) = (old.metadata()?, new.metadata()?);
    if wanted.nlink() > 1 {
        return Err(io::Error::other(
            "other hard links would keep the old bytes",
        ));
    }
    if (wanted.uid(), wanted.gid()) != (found.uid(), found.gid()) {
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    copy_extended_attributes(old, new)?;
    new.set_permissions(wanted.permissions())
}

/// Other systems keep access rights where the standard library cannot copy them.
#[cfg(not(target_os = "linux"))]
pub(super) fn pass_on(_old: &File, _new: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// An ACL is one of these attributes.
#[cfg(target_os = "linux")]
fn copy_extended_attributes(old: &File, new: &File) -> io::Result<()> {
    use xattr::FileExt;

    let names = match old.list_xattr() {
        Ok(names) => names,
        Err(error) if error.kind() == io::ErrorKind::Unsupported => return Ok(()),
        Err(error) => return Err(error),
    };
    // The new file may have inherited an ACL from its folder that the old one lacks.
    for name in names.chain(new.list_xattr()?) {
        let wanted = old.get_xattr(&name)?;
        if wanted == new.get_xattr(&name)? {
            continue;
        }
        match wanted {
            Some(value) => new.set_xattr(&name, &value)?,
            None => new.remove_xattr(&name)?,
        }
    }
    Ok(())
}
