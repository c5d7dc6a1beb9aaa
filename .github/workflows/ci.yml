name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: Build, lint and test on the simulator
    runs-on: ubuntu-24.04
    # .ci/run installs Debian's packages, and Ubuntu has Chromium only as a snap.
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install what the checkout and .NET need
        run: |
          apt-get update -qq
          apt-get install -qq --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: .ci/run

  board:
    name: Build for a board, and pack the libraries
    # nanobuild installs nanoFramework's project system into Visual Studio 2022.
    runs-on: windows-2022
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ github.token }}
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - name: Restore
        run: nuget restore Firmware.sln -NonInteractive
      # Without NanoPanelBuild, a missing project system would give a build for the simulator and no error.
      - name: Build
        run: msbuild Firmware.sln -nologo -verbosity:minimal -property:Configuration=Release -property:NanoPanelBuild=Board
      - name: Pack
        run: |
          foreach ($library in 'NanoPanel', 'NanoPanel.Graphics', 'NanoPanel.Esp32') {
            nuget pack "firmware/$library/$library.nuspec" -OutputDirectory artifacts -NonInteractive
            if ($LASTEXITCODE -ne 0) { exit $LASTEXITCODE }
          }
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/*.nupkg
          if-no-files-found: error
