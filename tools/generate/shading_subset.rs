//! Translates the library's subset of WGSL into the HLSL and GLSL that a person would write.
//!
//! The subset is functions, `let` and `var` with a stated type, `if (…)`, `return`, scalars and float vectors, and the
//! names in [`BUILT_INS`]. Anything else is refused, so nothing is passed on with another meaning.

use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Hlsl,
    Glsl,
}

impl Language {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Hlsl => "hlsl",
            Self::Glsl => "glsl",
        }
    }
}

/// Names in WGSL, HLSL and GLSL.
const BUILT_INS: &[[&str; 3]] = &[
    ["f32", "float", "float"],
    ["u32", "uint", "uint"],
    ["vec2f", "float2", "vec2"],
    ["vec3f", "float3", "vec3"],
    ["vec4f", "float4", "vec4"],
    ["mix", "lerp", "mix"],
    ["inverseSqrt", "rsqrt", "inversesqrt"],
    ["saturate", "saturate", "clamp"],
];
const SHARED_NAMES: &str = "if else return abs clamp dot exp length max min normalize pow smoothstep sqrt step";
/// Legal in WGSL, but keywords, types or intrinsics in HLSL, GLSL or Unity's dialect.
const RESERVED: &str = "in out inout half fixed real vector matrix texture sampler sample point line linear triangle \
    input output flat smooth noise distance frac lerp lit mul technique string buffer";

/// Splits source into comments, words, runs of white space and single marks.
fn tokens(source: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let (mut rest, mut tokens) = (source, Vec::new());
    while let Some(first) = rest.chars().next() {
        let end = match first {
            '/' if rest.starts_with("//") => rest.find('\n'),
            '-' if rest.starts_with("->") => Some(2),
            _ if is_word(first) => rest.find(|c| !is_word(c)),
            _ if first.is_whitespace() => rest.find(|c: char| !c.is_whitespace()),
            _ => Some(1),
        };
        let (token, after) = rest.split_at(end.unwrap_or(rest.len()));
        tokens.push(token);
        rest = after;
    }
    tokens
}

struct Translator<'a> {
    language: Language,
    tokens: std::iter::Peekable<std::vec::IntoIter<&'a str>>,
    functions: HashSet<&'a str>,
    locals: HashSet<&'a str>,
}

impl<'a> Translator<'a> {
    fn word(&mut self) -> &'a str {
        self.tokens.find(|token| !token.trim().is_empty()).expect("the source ends early")
    }

    fn expect(&mut self, wanted: &str) {
        assert_eq!(self.word(), wanted, "outside the subset");
    }

    /// `name: type`, from after the name.
    fn declaration(&mut self, name: &'a str) -> String {
        let taken = RESERVED.split_whitespace().chain(SHARED_NAMES.split(' ')).any(|word| word == name);
        assert!(!taken, "`{name}` is reserved in HLSL or GLSL");
        self.locals.insert(name);
        self.expect(":");
        let kind = self.word();
        format!("{} {name}", self.name(kind))
    }

    /// A signature, from after `fn`. Parameters that stood on lines of their own keep them.
    fn signature(&mut self) -> String {
        let name = self.word();
        assert!(name.starts_with("skinlight_"), "`{name}` could clash with a host's name");
        self.functions.insert(name);
        self.locals.clear();
        self.expect("(");
        let broken = self.tokens.peek().is_some_and(|token| token.contains('\n'));
        let mut parameters = Vec::new();
        loop {
            match self.word() {
                ")" => break,
                "," => {}
                parameter => parameters.push(self.declaration(parameter)),
            }
        }
        self.expect("->");
        let result = self.word();
        self.expect("{");
        let (lead, gap) = if broken { ("\n    ", ",\n    ") } else { ("", ", ") };
        format!("{} {name}({lead}{})\n{{", self.name(result), parameters.join(gap))
    }

    fn name(&self, name: &'a str) -> &'a str {
        if let Some(names) = BUILT_INS.iter().find(|names| names[0] == name) {
            return names[1 + self.language as usize];
        }
        let known = SHARED_NAMES.split(' ').any(|shared| shared == name);
        assert!(known || self.functions.contains(name) || self.locals.contains(name), "`{name}` is outside the subset");
        name
    }

    /// A call, from after its name.
    fn call(&mut self, name: &'a str) -> String {
        self.expect("(");
        let (arguments, count) = self.until_closed();
        let translated = self.name(name);
        let components = name.strip_prefix("vec").and_then(|rest| rest[..1].parse::<usize>().ok());
        match (self.language, name, components) {
            (Language::Glsl, "saturate", _) => format!("clamp({arguments}, 0.0, 1.0)"),
            // HLSL's constructors need every component.
            (Language::Hlsl, _, Some(size)) if count == 1 => {
                format!("{translated}({})", vec![arguments; size].join(", "))
            }
            _ => format!("{translated}({arguments})"),
        }
    }

    /// The text up to the closing parenthesis or the end, and the number of arguments in it.
    fn until_closed(&mut self) -> (String, usize) {
        let (mut text, mut count) = (String::new(), 1);
        while let Some(token) = self.tokens.next() {
            count += usize::from(token == ",");
            let is_name = token.starts_with(|c: char| c.is_ascii_alphabetic()) && !text.ends_with('.');
            let piece = match token {
                ")" => break,
                "(" => format!("({})", self.until_closed().0),
                "fn" => self.signature(),
                "let" | "var" => {
                    let name = self.word();
                    self.declaration(name)
                }
                "@" | "%" | "[" => panic!("`{token}` is outside the subset"),
                _ if token.starts_with("///") => token[1..].to_owned(),
                _ if token.starts_with("//") => format!("// ---- {} ----", token[2..].trim()),
                _ if is_name && self.tokens.peek() == Some(&"(") => self.call(token),
                _ if is_name => self.name(token).to_owned(),
                _ => token.to_owned(),
            };
            text += &piece;
        }
        (text, count)
    }
}

/// The functions of `wgsl` in another language. Doc comments are kept, and other comments become headings.
pub fn translate(wgsl: &str, language: Language) -> String {
    assert!(wgsl.is_ascii(), "some shader compilers refuse anything but ASCII, even in comments");
    let tokens = tokens(wgsl).into_iter().peekable();
    Translator { language, tokens, functions: HashSet::new(), locals: HashSet::new() }.until_closed().0
}

#[test]
fn translation_reads_as_written() {
    let wgsl = "/// A mix.\nfn skinlight_a(x: f32) -> vec2f {\n    let y: vec2f = vec2f(min(x, 1.0));\n    \
                return saturate(y.yx * (x + 1.0));\n}";
    let hlsl = "// A mix.\nfloat2 skinlight_a(float x)\n{\n    float2 y = float2(min(x, 1.0), min(x, 1.0));\n    \
                return saturate(y.yx * (x + 1.0));\n}";
    let glsl = "// A mix.\nvec2 skinlight_a(float x)\n{\n    vec2 y = vec2(min(x, 1.0));\n    \
                return clamp(y.yx * (x + 1.0), 0.0, 1.0);\n}";
    assert_eq!(translate(wgsl, Language::Hlsl), hlsl);
    assert_eq!(translate(wgsl, Language::Glsl), glsl);
}

#[test]
fn source_outside_the_subset_is_refused() {
    for wgsl in [
        "fn helper() -> f32 { return 1.0; }",
        "fn skinlight_a(half: f32) -> f32 { return half; }",
        "fn skinlight_a() -> f32 { let x = 1.0; return x; }",
        "fn skinlight_a(x: f32) -> f32 { return x % 2.0; }",
        "fn skinlight_a(x: f32) -> f32 { return select(0.0, 1.0, x > 0.0); }",
        "const PI: f32 = 3.14;",
    ] {
        assert!(std::panic::catch_unwind(|| translate(wgsl, Language::Hlsl)).is_err(), "{wgsl}");
    }
}
