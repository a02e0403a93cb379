//! Rebuilds when the corpus changes, since it is built into the binary.

fn main() {
    println!("cargo::rerun-if-changed=corpus");
}
