pub mod cli { #[derive(clap::Args)] pub struct Arguments{} pub fn run(_:Arguments)->crate::error::Result<String>{todo!()} }
