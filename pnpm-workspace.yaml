packages:
  - packages/*
  - acceptance
  - benchmarks
  - internal
  - playground
  - tooling

catalog:
  '@types/node': ^20.19.0
  fast-check: ~4.11.0
  typescript: ~6.0.3
  vitest: ~4.1.12

updateNotifier: false
