//! Writes out the loops that a shader marks with `// unroll`.
//!
//! The form is `for (var i = A; i < B; i++) { // unroll`, or the same with `<=`, where A and B are whole numbers or
//! constants of the pass. Inside, `i` is a constant, so weights and offsets fold away on every driver.

use std::fmt::Write;
use std::ops::Range;

use super::program::Constant;

/// Appends `lines` to `text`, with each marked loop written out.
///
/// The mark is syntax. So a comment on a loop's first line that is not the mark, or a mark on a loop of another form,
/// becomes a line that does not compile.
pub fn unroll(lines: &[&str], constants: &[(&str, Constant)], text: &mut String) {
    let mut rest = lines;
    while let [line, after @ ..] = rest {
        rest = after;
        let code = line.trim_start();
        let indent = &line[..line.len() - code.len()];
        let is_marked = code
            .split_once("//")
            .is_some_and(|(code, comment)| code.starts_with("for") && code.contains('{') || comment.trim() == "unroll");
        let end = || after.iter().position(|later| later.strip_prefix(indent) == Some("}"));
        // Writing to a String cannot fail.
        let _ = match is_marked.then(|| head(code, constants).zip(end())) {
            None => writeln!(text, "{line}"),
            Some(None) => writeln!(text, "{indent}const_assert this_loop_cannot_be_unrolled; // {code}"),
            Some(Some(((name, range), end))) => {
                rest = &after[end + 1..];
                range.into_iter().try_for_each(|value| {
                    writeln!(text, "{indent}{{ const {name}: i32 = {value};")
                        .map(|()| unroll(&after[..=end], constants, text))
                })
            }
        };
    }
}

/// A marked loop's variable and its values.
fn head<'a>(code: &'a str, constants: &[(&str, Constant)]) -> Option<(&'a str, Range<i32>)> {
    let head = code.strip_prefix("for (var ")?.strip_suffix("++) { // unroll")?;
    let number = |word: &str| {
        let (sign, name) = word.strip_prefix('-').map_or((1, word), |name| (-1, name));
        word.parse().ok().or_else(|| match constants.iter().find(|(known, _)| *known == name)?.1 {
            Constant::Int(value) => Some(sign * value),
            _ => None,
        })
    };
    let words: Vec<_> = head.split([' ', ';']).filter(|word| !word.is_empty()).collect();
    let [name, "=", first, tested, comparison, bound, stepped] = words[..] else { return None };
    let end = match comparison {
        "<" => number(bound)?,
        "<=" => number(bound)? + 1,
        _ => return None,
    };
    (tested == name && stepped == name).then_some((name, number(first)?..end))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unrolled(head: &str) -> String {
        let mut text = String::new();
        unroll(&[head, "    sum += i;", "}"], &[("REACH", Constant::Int(1))], &mut text);
        text
    }

    #[test]
    fn a_marked_loop_is_written_out_and_another_is_kept() {
        let expected = [-1, 0, 1].map(|i| format!("{{ const i: i32 = {i};\n    sum += i;\n}}\n")).concat();
        assert_eq!(unrolled("for (var i = -REACH; i <= REACH; i++) { // unroll"), expected);
        assert_eq!(unrolled("for (var i = 0; i < n; i++) {"), "for (var i = 0; i < n; i++) {\n    sum += i;\n}\n");
    }

    #[test]
    fn a_mistyped_mark_does_not_compile() {
        for head in [
            "for (var i = 0; i < 4; i++) { // unrol",
            "for (var i = 0; i < 4; i++) { //unroll",
            "for (var i = 0; i < REAHC; i++) { // unroll",
            "for (var i = 0; j < 4; i++) { // unroll",
            "for (var i = 0; i < 4; i += 2) { // unroll",
            "while i < 4 { // unroll",
        ] {
            let module = format!("fn f() {{ var sum = 0; var i = 0; var j = 0; {{\n{} }}", unrolled(head));
            let error = naga::front::wgsl::parse_str(&module).unwrap_err();
            assert!(error.message().contains("this_loop_cannot_be_unrolled"), "{head}: {error}");
        }
    }
}
