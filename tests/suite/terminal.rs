//! What a terminal sees, and a pipe does not.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::process::{Child, Stdio};

use rustix::fs::{Mode, OFlags};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::common::{NERON, Sandbox};

/// neron with its output and errors on a terminal, and its input on a pipe.
struct Terminal {
    screen: File,
    child: Child,
    seen: Vec<u8>,
}

impl Terminal {
    fn start(sandbox: &Sandbox, columns: u16, arguments: &str) -> Self {
        let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        fcntl_setfd(&screen, FdFlags::CLOEXEC).unwrap();
        grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
        let name = ptsname(&screen, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let line = rustix::fs::open(OsStr::from_bytes(name.as_bytes()), flags, Mode::empty()).unwrap();
        tcsetwinsize(&line, Winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
        let mut command = sandbox.command(NERON);
        command.args(arguments.split(' ')).env("TERM", "xterm").stdin(Stdio::piped());
        let child = command.stdout(line.try_clone().unwrap()).stderr(line).spawn().unwrap();
        Self { screen: screen.into(), child, seen: Vec::new() }
    }

    /// Reads until `words` appear, or the terminal closes.
    fn watch(&mut self, words: Option<&str>) -> String {
        let mut buffer = [0; 4096];
        while !words.is_some_and(|words| String::from_utf8_lossy(&self.seen).contains(words))
            && let Ok(length @ 1..) = self.screen.read(&mut buffer)
        {
            self.seen.extend(&buffer[..length]);
        }
        String::from_utf8_lossy(&self.seen).replace("\r\n", "\n")
    }

    /// All that was shown, and the exit status.
    fn finish(mut self) -> (String, Option<i32>) {
        let _open = self.child.stdin.take();
        (self.watch(None), self.child.wait().unwrap().code())
    }
}

const ERASE: &str = "\r\x1b[K";

#[test]
fn long_work_shows_its_stage_and_then_erases_it() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, 80, "desing - --json --timeout 600");
    assert!(terminal.watch(Some("reading standard input")).contains(" s  reading standard input"));
    terminal.child.stdin.take().unwrap().write_all(sandbox.read("node.toml").as_bytes()).unwrap();
    let (shown, status) = terminal.finish();
    let (progress, result) = shown.rsplit_once(ERASE).unwrap();
    assert!(!progress.contains('\n') && status == Some(0), "{shown:?}");
    assert_eq!(result, sandbox.neron("desing node.toml --json").ok());
}

#[test]
fn quiet_work_shows_nothing_but_its_error() {
    let (shown, status) = Terminal::start(&Sandbox::new(), 80, "desing - -q --timeout 1.5").finish();
    assert_eq!((shown.as_str(), status), ("error: the time limit of 1.5 s ran out\n", Some(1)));
}

#[test]
fn the_report_fits_the_terminal_and_says_when_it_abbreviates() {
    let sandbox = Sandbox::new();
    sandbox.write("long.toml", sandbox.read("cusp.toml").replace("precision = 10", "precision = 60"));
    sandbox.neron("desing long.toml -o long.json").ok();
    let in_a_pipe = sandbox.neron("show long.json").ok();
    assert!(in_a_pipe.contains("x^59") && in_a_pipe.lines().all(|line| line.chars().count() <= 80));
    for columns in [40, 100] {
        let shown = |arguments: &str| Terminal::start(&sandbox, columns, arguments).finish().0;
        let (short, full) = (shown("show long.json -q"), shown("show long.json -q --full"));
        for report in [&short, &full] {
            let widest = report.lines().map(|line| line.chars().count()).max().unwrap();
            assert!((columns - 10..=columns).contains(&(widest as u16)), "{report}");
        }
        assert!(
            !short.contains("x^59") && short.contains("more lines") && short.contains("--full"),
            "{short}"
        );
        assert!(full.contains("x^59") && !full.contains("--full"), "{full}");
        assert!(shown("lift long.json -q --precision 60").contains("x^59"));
    }
}
