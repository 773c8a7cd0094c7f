# Copy this file to .github/workflows/ in your own repository, and fill in the two values below.
name: Broker tests

on: [push, pull_request]

permissions:
  contents: read

env:
  # Where pip finds exchange-sim, which is not on PyPI: a git URL with a tag or commit, such as
  # git+https://HOST/OWNER/REPOSITORY.git@COMMIT, or a path in your repository, such as ./vendor/sim
  EXCHANGE_SIM_SOURCE: ""
  # The folder with your tests and their requirements.txt, such as a copy of examples/broker_tests
  TESTS: broker_tests

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          # QuickFIX compiles from source, which takes minutes. The cache keeps the result.
          cache: pip
          cache-dependency-path: ${{ env.TESTS }}/requirements.txt
      - name: Install
        run: |
          python -m pip install "${EXCHANGE_SIM_SOURCE:?fill it in at the top of the workflow}"
          python -m pip install -r "$TESTS/requirements.txt"
      - name: Test
        run: python -m pytest "$TESTS" -n auto --junitxml=reports/broker-tests.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: test-reports
          path: reports/
