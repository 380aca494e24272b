//! Speed, as ratios to peers in one run: `cargo bench --bench speed -- [FOLDER]...`

mod inputs;
mod peers;
mod winnow_reader;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use inputs::{Family, Sample};
use peers::{PEERS, Read};

const ROUNDS: usize = 5;

fn main() {
    for family in Family::ALL {
        let samples = inputs::samples(family);
        if samples.is_empty() {
            continue;
        }
        println!("\n{}: {} files\n", family.title(), samples.len());
        println!("| peer | files it reads | MB | peer MB/s | read_all | document |");
        println!("|---|---|---|---|---|---|");
        for (name, peer) in PEERS {
            compare(name, peer, &samples);
        }
        if family == Family::Symbols {
            compare_dump(&samples);
        }
        growth(family);
    }
}

/// The least time of each task, in seconds.
///
/// Tasks take turns, so that a busy moment hits all alike. Each runs twice running, since the
/// first pass pays for the heap that the last task left.
fn best_times<const N: usize>(tasks: [&dyn Fn(); N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (task, best) in tasks.iter().zip(&mut best) {
            for _ in 0..2 {
                let start = Instant::now();
                task();
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
    }
    best
}

fn pass<'a>(read: Read, samples: &'a [&Sample]) -> impl Fn() + 'a {
    move || assert!(samples.iter().all(|sample| read(sample)))
}

fn compare(name: &str, peer: Read, samples: &[Sample]) {
    let samples: Vec<&Sample> = samples.iter().filter(|sample| peer(sample)).collect();
    if samples.is_empty() {
        return println!("| {name} | 0 | | | | |");
    }
    let [theirs, tree, flat] = best_times([
        &pass(peer, &samples),
        &pass(peers::read_all, &samples),
        &pass(peers::document, &samples),
    ]);
    let megabytes = inputs::bytes(&samples) as f64 / 1e6;
    println!(
        "| {name} | {} | {megabytes:.1} | {:.0} | {:.2} × | {:.2} × |",
        samples.len(),
        megabytes / theirs,
        theirs / tree,
        theirs / flat
    );
}

/// The whole command, from its start to its exit, against `read_all` on text in memory.
fn compare_dump(samples: &[Sample]) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("dump");
    fs::create_dir_all(&folder).expect("the target folder is writable");
    let paths: Vec<_> =
        (0..samples.len()).map(|index| folder.join(format!("{index}.kicad_sym"))).collect();
    for (path, sample) in paths.iter().zip(samples) {
        fs::write(path, &sample.text).expect("the target folder is writable");
    }
    let samples: Vec<&Sample> = samples.iter().collect();
    println!();
    for format in ["sexpr", "json", "typed"] {
        let dump = || {
            let mut command = Command::new(env!("CARGO_BIN_EXE_caten"));
            let status = command
                .args(["dump", "--format", format])
                .args(&paths)
                .stdout(Stdio::null())
                .status();
            assert!(status.is_ok_and(|status| status.success()));
        };
        let [dumping, reading] = best_times([&dump, &pass(peers::read_all, &samples)]);
        println!(
            "caten dump --format {format} takes {:.2} × the time of read_all",
            dumping / reading
        );
    }
    fs::remove_dir_all(folder).expect("the target folder is writable");
}

fn growth(family: Family) {
    let [small, large] = [10_000, 100_000].map(|forms| inputs::made_up(family, 0, forms));
    let [tree, flat] = [peers::read_all, peers::document].map(|read| {
        let [small, large] = best_times([&pass(read, &[&small]), &pass(read, &[&large])]);
        large / small
    });
    println!(
        "\nAt ten times the size, read_all takes {tree:.1} × the time and document {flat:.1} ×"
    );
}
