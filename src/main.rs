//! The command line, for the built-in languages.

fn main() -> std::process::ExitCode {
    bythebook::main(bythebook::LANGUAGES)
}
