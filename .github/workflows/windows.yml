name: Windows installer

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  installer:
    name: Build, install and smoke-test
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install NSIS
        run: choco install nsis --yes --no-progress
      - name: Freeze, smoke-test and wrap
        run: python installer/build.py
      - name: Install silently, smoke-test, upgrade and uninstall
        run: python installer/build.py try-setup
      - uses: actions/upload-artifact@v5
        with:
          name: Tapbook-setup
          path: dist/Tapbook-*-setup.exe
          if-no-files-found: error
      - name: Install a wheel and a git URL, and smoke-test each
        run: python installer/build.py try-pip
      - name: Check that every pin has a Windows wheel
        run: python installer/build.py windows-wheels
