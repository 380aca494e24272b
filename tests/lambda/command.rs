//! `caten lambda`

use std::process::{Command, Stdio};

/// The exit status, standard output and standard error, when run among the fixtures.
fn lambda(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_caten"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/lambda"))
        .arg("lambda")
        .args(arguments)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn it_prints_each_item_on_a_line() {
    let lines = "(define - (var x))\n(load \"a\")\n(var y)\n";
    assert_eq!(lambda(&["-e", "- = x load [a] y"]), (0, lines.into(), String::new()));
}

#[test]
fn it_reduces_a_file_that_loads_its_definitions() {
    let (status, output, _) = lambda(&["--reduce", "valid/reduce/factorial.lc"]);
    assert!(status == 0 && output.ends_with(" ; = 24\n"), "{output}");
}

#[test]
fn loads_in_a_text_are_relative_to_the_current_folder() {
    let text = "load 'valid/reduce/library/logic.lc' true";
    assert_eq!(lambda(&["--reduce", "-e", text]).1, "λa b.a\n");
}

#[test]
fn bad_input_is_status_1_and_a_wrong_call_is_2() {
    for (arguments, status, words) in [
        (&["-e", "(a (b c)"][..], 1, "<text>:1:1"),
        (&["--reduce", "--steps", "3", "-e", "(c3 c2)"], 1, "raise `--steps`"),
        (&["--reduce", "-e", "load 'nowhere' x"], 1, "cannot load `nowhere`"),
        (&["--reduce", "invalid/reduce/fault-in-a-load.lc"], 1, "broken.lc:2:"),
        (&["--reduce"], 1, "<stdin>:1:1"),
        (&["nowhere.lc"], 2, "nowhere.lc"),
        (&["--steps", "3", "-e", "x"], 2, "--reduce"),
    ] {
        let (found, output, message) = lambda(arguments);
        assert!(found == status && output.is_empty() && message.contains(words), "{message}");
    }
}

#[test]
fn a_guess_at_the_encoding_of_a_load_gets_one_warning() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("old.lc"), b"name := caf\xe9").unwrap();
    let main = folder.path().join("main.lc");
    std::fs::write(&main, "load 'old.lc' load 'old.lc' name").unwrap();
    let main = main.to_str().unwrap();

    let (status, output, message) = lambda(&["--reduce", main]);
    assert_eq!((status, &*output), (0, "café\n"));
    assert!(
        message.matches("warning:").count() == 1 && message.contains("old.lc:1:12"),
        "{message}"
    );
    let greek = lambda(&["--reduce", "--encoding", "iso-8859-7", main]);
    assert_eq!(greek, (0, "cafι\n".into(), String::new()));
}
