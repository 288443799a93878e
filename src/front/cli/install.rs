//! `neron install-lib`: writes `neron.lib`, with the path of this binary in it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rustix::fs::{Access, access};
use serde_json::{Value, json};

use super::destination::{Destination, describe};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::front::library::quoted;
use crate::kernel::singular::{SessionOptions, run_script};

const LIBRARY: &str = include_str!("../../../singular-lib/neron.lib");
const FILE: &str = "neron.lib";
/// The statement in the library that names the binary.
const PROGRAM: &str = "return(\"neron\");";
/// Every version of the library has this procedure.
const SIGNATURE: &str = "static proc neronProgram()";

/// What `install-lib` has done.
pub(super) struct Installed {
    file: PathBuf,
    /// What the user's shell must run before Singular finds the file.
    profile_line: Option<String>,
}

pub(super) fn install(folder: Option<&Path>, options: &SessionOptions) -> Result<Installed> {
    let searched = search_path(options).unwrap_or_default();
    let folder = match folder {
        Some(folder) => folder.to_owned(),
        None => choose(&searched, &own_folders()).map_or_else(home_folder, Ok)?,
    };
    let folder = fs::create_dir_all(&folder).and_then(|()| folder.canonicalize()).map_err(|cause| {
        Error::new(
            ErrorKind::Io,
            format!("cannot make the folder {}: {}", folder.display(), describe(&cause)),
        )
    })?;
    let file = folder.join(FILE);
    if file.exists() && !fs::read_to_string(&file).is_ok_and(|text| text.contains(SIGNATURE)) {
        fail!(Io, "{} exists, and neron did not write it; move it, or name another folder", file.display());
    }
    let program = env::current_exe()
        .map_err(|cause| Error::new(ErrorKind::Io, format!("cannot tell where neron is: {cause}")))?;
    let statement = format!("return({});", quoted(&shell_word(&program)));
    Destination::choose(Some(&file))?.write(LIBRARY.replacen(PROGRAM, &statement, 1).as_bytes())?;

    let found = first_copy(&searched).is_some_and(|first| first == file);
    let line = || format!("export SINGULARPATH={}\"${{SINGULARPATH:+:$SINGULARPATH}}\"", shell_word(&folder));
    Ok(Installed { profile_line: (!found).then(line), file })
}

impl Installed {
    pub fn text(&self) -> String {
        let file = self.file.display();
        match &self.profile_line {
            None => format!("Wrote {file}\nIn Singular, load it with\n  LIB \"{FILE}\";\n"),
            Some(line) => format!(
                "Wrote {file}\nIn Singular, load it with\n  LIB {};\nFor LIB \"{FILE}\"; to find it, add \
                 this line to your shell's profile:\n  {line}\n",
                quoted(&file.to_string())
            ),
        }
    }

    pub fn json(&self) -> Value {
        json!({"file": self.file.to_string_lossy(), "profile_line": self.profile_line})
    }
}

/// The folders in which `LIB` looks, after the current one.
pub(super) fn search_path(options: &SessionOptions) -> Result<Vec<PathBuf>> {
    let answer = run_script(options, "system(\"SingularLib\");")?;
    let folders = env::split_paths(answer.trim_end_matches('\n')).filter(|folder| folder.is_absolute());
    Ok(folders.filter_map(|folder| folder.canonicalize().ok()).collect())
}

/// The copy of the library that Singular loads.
pub(super) fn first_copy(searched: &[PathBuf]) -> Option<PathBuf> {
    searched.iter().map(|folder| folder.join(FILE)).find(|file| file.exists())
}

/// The folders that the user has named for Singular's libraries.
fn own_folders() -> Vec<PathBuf> {
    let named = env::var_os("SINGULARPATH").unwrap_or_default();
    env::split_paths(&named).filter_map(|folder| folder.canonicalize().ok()).collect()
}

/// The folder of the copy that Singular loads, or else one of the user's `own` that would hide that copy. Singular's
/// folders belong to a package manager, so none of them gets a new file.
fn choose(searched: &[PathBuf], own: &[PathBuf]) -> Option<PathBuf> {
    let before = searched.iter().take_while(|folder| !folder.join(FILE).exists());
    let holding = searched.iter().find(|folder| folder.join(FILE).exists());
    let mut folders = holding.into_iter().chain(before.filter(|folder| own.contains(folder)));
    folders.find(|folder| access(folder.as_path(), Access::WRITE_OK).is_ok()).cloned()
}

fn home_folder() -> Result<PathBuf> {
    let data = env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    match data.or_else(|| Some(env::home_dir()?.join(".local/share"))) {
        Some(data) => Ok(data.join("neron")),
        None => fail!(Io, "there is no home folder to write {FILE} to; name a folder"),
    }
}

/// `path` as one word of the shell. Bytes that are not UTF-8 are left for `printf` to make.
fn shell_word(path: &Path) -> String {
    let chunks = path.as_os_str().as_encoded_bytes().utf8_chunks().map(|chunk| {
        let bytes = chunk.invalid().iter().map(|byte| format!("\"$(printf '\\{byte:o}')\""));
        format!("'{}'{}", chunk.valid().replace('\'', "'\\''"), bytes.collect::<String>())
    });
    chunks.collect()
}

#[cfg(test)]
mod tests {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::process::Command;

    use super::*;

    #[test]
    fn the_shell_reads_a_word_back_as_the_path() {
        let path = b"/a b/it's \"$HOME\" `id` \\ * \n caf\xc3\xa9 caf\xe9";
        let command = format!("printf %s {}", shell_word(Path::new(OsStr::from_bytes(path))));
        assert_eq!(Command::new("sh").args(["-c", &command]).output().unwrap().stdout, path);
    }

    #[test]
    fn an_earlier_copy_is_preferred_and_singulars_folders_get_no_new_one() {
        let top = tempfile::tempdir().unwrap();
        let [absent, own, libraries] = ["absent", "own", "LIB"].map(|name| top.path().join(name));
        for folder in [&own, &libraries] {
            fs::create_dir(folder).unwrap();
        }
        fs::write(libraries.join("standard.lib"), "").unwrap();
        let searched = [absent, own.clone(), libraries.clone()];
        assert_eq!(choose(&searched, &[]), None);
        assert_eq!(choose(&searched, &searched[..2]), Some(own));
        fs::write(libraries.join(FILE), "").unwrap();
        assert_eq!(choose(&searched, &searched[..2]), Some(libraries));
    }

    #[test]
    fn the_library_names_the_binary_once_and_has_our_version() {
        assert_eq!(LIBRARY.matches(PROGRAM).count(), 1);
        assert!(LIBRARY.contains(SIGNATURE));
        assert!(LIBRARY.contains(concat!("version neron.lib ", env!("CARGO_PKG_VERSION"), " ")));
    }
}
