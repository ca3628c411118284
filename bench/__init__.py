"""Times tricert beside other solvers. docs/benchmarks.md gives the method."""
