//! The verdicts as JUnit XML: one suite, with a case for each file.

use std::io;
use std::time::Duration;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::verdict::{Verdict, count_failed, plain};

type Xml = Writer<Vec<u8>>;

pub fn document(verdicts: &[Verdict]) -> io::Result<Vec<u8>> {
    let (tests, failures) = (verdicts.len(), count_failed(verdicts));
    let time = seconds(verdicts.iter().map(|verdict| verdict.time).sum());
    let totals = [
        ("name", "mp64 test"),
        ("tests", &tests.to_string()),
        ("failures", &failures.to_string()),
        ("errors", "0"),
        ("time", &time),
    ];
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let suites = xml.create_element("testsuites").with_attributes(totals);
    suites.write_inner_content(|xml| {
        let suite = xml.create_element("testsuite").with_attributes(totals);
        suite.write_inner_content(|xml| verdicts.iter().try_for_each(|it| write_case(xml, it)))?;
        Ok(())
    })?;
    xml.get_mut().push(b'\n');
    Ok(xml.into_inner())
}

fn write_case(xml: &mut Xml, verdict: &Verdict) -> io::Result<()> {
    let name = plain(&verdict.name);
    let case = xml.create_element("testcase").with_attributes([
        ("name", &*name),
        ("classname", "mp64"),
        ("file", &name),
        ("assertions", &verdict.checks.to_string()),
        ("time", &seconds(verdict.time)),
    ]);
    if verdict.passed() {
        return case.write_empty().map(drop);
    }
    case.write_inner_content(|xml| {
        let text = plain(&verdict.failures.join("\n"));
        let message = ("message", text.lines().next().unwrap_or_default());
        let failure = xml.create_element("failure").with_attribute(message);
        failure.write_text_content(BytesText::new(&text))?;
        let output = xml.create_element("system-out");
        output.write_text_content(BytesText::new(&plain(&verdict.last_output())))?;
        Ok(())
    })?;
    Ok(())
}

fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}
