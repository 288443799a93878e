//! The `neron` program.

fn main() -> std::process::ExitCode {
    neron::run_cli()
}
