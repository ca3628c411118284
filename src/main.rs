//! The `tricert` program.

fn main() {
    tricert::cli::main()
}
