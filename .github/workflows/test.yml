name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 25
    env:
      FLATWISE_VSCODE: stable
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm test
      - name: Test the extension in desktop VS Code
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx vitest run --project editor test/editor/host

  engines:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - uses: actions/setup-python@v5
        with:
          python-version: '3.11'
      - run: sudo apt-get update && sudo apt-get install -y neovim
      - run: npm ci
      - run: npm run lint && npm run typecheck && npm run check:imports
      - run: npm run test:all -- --beyond-node
        env:
          FLATWISE_CHROMIUM: /usr/bin/google-chrome

  sql-server:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    services:
      server:
        image: mcr.microsoft.com/mssql/server:2022-latest
        ports: ['1433:1433']
        env:
          ACCEPT_EULA: 'Y'
          MSSQL_SA_PASSWORD: Throwaway-${{ github.run_id }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-python@v5
        with:
          python-version: '3.11'
      - run: npm ci
      - run: npx vitest run --project tsql --maxWorkers=1 -t 'from a column|kept columns'
        env:
          FLATWISE_SQL_SERVER: Server=localhost;UID=sa;PWD=Throwaway-${{ github.run_id }};TrustServerCertificate=yes
