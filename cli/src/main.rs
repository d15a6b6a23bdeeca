//! The `paircover` command.

fn main() -> std::process::ExitCode {
    paircover_cli::run(std::env::args_os()).into()
}
