fn main() -> std::process::ExitCode {
    beachmark::command_line()
}
