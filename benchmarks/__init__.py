"""The benchmarks behind docs/figures.md. ``python -m benchmarks --help`` lists them."""
