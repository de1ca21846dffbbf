name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The oldest supported Node. The matrix tests install the newer ones.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: '**/package-lock.json'
      - run: npm install --global npm@11
      - run: bash .ci/run
        env:
          # The runner comes with Chrome, while Ubuntu's chromium is a snap.
          CHROMIUM: google-chrome
