use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::run::Folder;

#[test]
fn each_datum_shows_while_the_input_stays_open() {
    let folder = Folder::with(&[]);
    let mut child = folder.command(&["dump"]).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || BufReader::new(stdout).lines().try_for_each(|line| sender.send(line)));
    for (sent, shown) in [("(café)", "(café)"), ("12\n(a", "12"), (" b) ; more", "(a b)")] {
        stdin.write_all(sent.as_bytes()).unwrap();
        // The time only turns a hang into a failure.
        assert_eq!(lines.recv_timeout(Duration::from_secs(60)).unwrap().unwrap(), shown);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::with(&[("long.scm", "(a b c)\n".repeat(100_000).as_bytes())]);
    let mut child = folder.command(&["dump", "long.scm"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    crate::run::finish(Folder::with(&[]).command(&["dump"]).stdout(full), b"a")
        .says(2, "standard output: No space left");
}
