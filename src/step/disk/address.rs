//! Paths as people hand them over: copied from a file manager, or with a wildcard that no shell
//! has expanded.

use std::path::{Path, PathBuf};

use glob::MatchOptions;
use percent_encoding::percent_decode_str;

/// Explorer's Properties dialog puts this invisible mark before a path.
const LEFT_TO_RIGHT: char = '\u{202A}';

/// A path as it is pasted: quoted, as a `file:` address, or from the home folder.
pub(crate) fn pasted_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'', LEFT_TO_RIGHT]);
    let in_home = text
        .strip_prefix('~')
        .and_then(|rest| rest.strip_prefix(std::path::is_separator));
    match in_home.zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => of_address(text).unwrap_or_else(|| text.to_owned()).into(),
    }
}

/// An argument of the command line, which is taken as it is if it names a file.
pub(crate) fn argument_path(given: PathBuf) -> PathBuf {
    match given.to_str().and_then(of_address) {
        Some(path) if !given.exists() => path.into(),
        _ => given,
    }
}

fn of_address(text: &str) -> Option<String> {
    let (scheme, rest) = text.split_once("://")?;
    if !scheme.eq_ignore_ascii_case("file") {
        return None;
    }
    let rest = percent_decode_str(rest).decode_utf8_lossy();
    let local = rest
        .strip_prefix("localhost")
        .filter(|path| path.starts_with('/'))
        .unwrap_or(&rest);
    Some(match local.as_bytes() {
        [b'/', drive, b':', ..] if drive.is_ascii_alphabetic() => local[1..].to_owned(),
        [b'/', ..] | [_, b':', ..] => local.to_owned(),
        // It begins with a server's name.
        _ => format!("//{local}"),
    })
}

/// The files that `*` and `?` in `pattern` stand for, or else `pattern` itself.
pub(crate) fn matching(pattern: &Path) -> Vec<PathBuf> {
    let expand = || {
        let text = pattern
            .to_str()
            .filter(|text| text.contains(['*', '?']) && !pattern.exists())?;
        let options = MatchOptions {
            case_sensitive: !cfg!(windows),
            ..MatchOptions::new()
        };
        // Windows has no classes of letters, and brackets are common in its names.
        let paths = glob::glob_with(&text.replace('[', "[[]"), options).ok()?;
        // A folder that cannot be listed stays among them, so that it is refused by name.
        let named = paths.map(|found| found.unwrap_or_else(|error| error.path().to_owned()));
        Some(named.collect::<Vec<_>>()).filter(|paths| !paths.is_empty())
    };
    expand().unwrap_or_else(|| vec![pattern.to_owned()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_to_copy_a_path_gives_the_path() {
        for (pasted, path) in [
            ("\"C:\\My models\\Büro.ifc\"\r\n", "C:\\My models\\Büro.ifc"),
            ("\u{202A}C:\\a.ifc", "C:\\a.ifc"),
            (
                "file:///C:/My%20models/B%C3%BCro.ifc",
                "C:/My models/Büro.ifc",
            ),
            ("FILE:///c%3A/a.ifc", "c:/a.ifc"),
            ("file://server/share/a.ifc", "//server/share/a.ifc"),
            ("file://localhost/models/a%231.ifc", "/models/a#1.ifc"),
            ("'/models/100%.ifc'", "/models/100%.ifc"),
        ] {
            assert_eq!(pasted_path(pasted).to_str(), Some(path));
        }
    }

    #[test]
    fn a_wildcard_is_expanded_and_a_bracket_is_only_a_bracket() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        for name in ["a [1].ifc", "a 1.ifc", "a.txt"] {
            std::fs::write(at(name), "").unwrap();
        }
        assert_eq!(matching(&at("*.ifc")), [at("a 1.ifc"), at("a [1].ifc")]);
        assert_eq!(matching(&at("* [1].ifc")), [at("a [1].ifc")]);
        assert_eq!(matching(&at("*.zip")), [at("*.zip")]);
    }
}
