fn main() -> std::process::ExitCode {
    rbeth::main()
}
