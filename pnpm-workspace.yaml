packages:
  - packages/*
  - apps/*

# Lets `pnpm start` and `pnpm test` work on a bare clone.
verifyDepsBeforeRun: install
shellEmulator: true
updateNotifier: false

# Their binaries arrive as ordinary packages, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - protobufjs
