packages:
  - packages/*
  - demo
  - bench
  - tests
  - tests/react-18
onlyBuiltDependencies:
  - esbuild
