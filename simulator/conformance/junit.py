"""A run as JUnit XML: a suite for each file, and a test for each case."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from simulator.conformance.outcome import Run, printable
from simulator.conformance.runner import Result

_NAME = "exchange-sim conformance"


def junit_xml(run: Run) -> str:
    root = Element("testsuites", _counts(run.results, errors=int(bool(run.error))), name=_NAME)
    for group, results in run.groups().items():
        suite = SubElement(root, "testsuite", _counts(results), name=group)
        suite.extend([_test(result) for result in results])
    if run.error:
        suite = SubElement(root, "testsuite", _counts([], errors=1), name=_NAME)
        test = SubElement(suite, "testcase", classname=_NAME, name="The run finishes", time="0")
        _add_account(test, "error", run.error)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{printable(tostring(root, "unicode"))}\n'


def _counts(results: list[Result], errors: int = 0) -> dict[str, str]:
    return {
        "tests": str(len(results) + errors),
        "failures": str(sum(each.outcome == "failed" for each in results)),
        "errors": str(errors),
        "skipped": str(sum(each.outcome == "skipped" for each in results)),
        "time": f"{sum(each.seconds for each in results):.3f}",
    }


def _test(result: Result) -> Element:
    case = result.case
    test = Element("testcase", classname=case.group, name=case.title, time=f"{result.seconds:.3f}")
    test.attrib |= {"file": str(case.file.path), "line": str(case.line())}
    properties = SubElement(test, "properties")
    SubElement(properties, "property", name="rule", value=", ".join(case.scenario.rule))
    SubElement(properties, "property", name="basis", value=case.scenario.basis)
    if result.failure:
        _add_account(test, "failure", result.failure)
    if result.skipped:
        SubElement(test, "skipped", message=result.skipped)
    return test


def _add_account(test: Element, kind: str, account: str) -> None:
    SubElement(test, kind, message=account.partition("\n")[0]).text = account
