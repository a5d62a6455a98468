name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  actions: read
  contents: read

env:
  NX_NO_CLOUD: true

jobs:
  affected:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: nrwl/nx-set-shas@v4
      - run: npm ci
      - run: npm run format:check
      - run: npx nx affected -t build lint typecheck test
      - run: npx nx affected -t e2e
