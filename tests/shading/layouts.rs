//! Each uniform block is declared twice, in Rust and in WGSL. This test holds the two to one layout.
//!
//! A Rust struct names its twin in its doc comment, as in "`View` in `shaders/scattering/view.wgsl`". Every member of
//! the WGSL struct must be a field of the Rust one, with the same name, offset and kind of number. A constant in
//! the WGSL struct that its file does not define is the one of that name in the Rust struct's module.

use std::collections::HashMap;
use std::path::Path;

use naga::{ScalarKind, TypeInner};
use syn::{Expr, Item, Lit, Type};

use crate::rust_items::{self, ItemPath, Items, module_of};

/// A Rust struct and its WGSL twin.
struct Twin {
    rust: syn::ItemStruct,
    rust_path: ItemPath,
    name: String,
    path: String,
}

#[derive(Default)]
struct Source {
    twins: Vec<Twin>,
    items: Items,
    /// The types that passes bind with `Pass::uniform`.
    bound: Vec<String>,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn twin((rust_path, item): (&ItemPath, &Item)) -> Option<Twin> {
    let Item::Struct(rust) = item else { return None };
    let Expr::Lit(syn::ExprLit { lit: Lit::Str(doc), .. }) = &rust.attrs.first()?.meta.require_name_value().ok()?.value
    else {
        return None;
    };
    let doc = doc.value();
    let [" ", name, " in ", path, ..] = doc.split('`').collect::<Vec<_>>()[..] else { return None };
    path.ends_with(".wgsl").then(|| Twin {
        rust: rust.clone(),
        rust_path: rust_path.clone(),
        name: name.into(),
        path: path.into(),
    })
}

impl Source {
    fn read() -> Self {
        let mut source = Self::default();
        for (module, text) in rust_items::modules(&root().join("src/effects"), &["effects".into()]) {
            let declarations =
                text.split(".uniform(\"").skip(1).filter_map(|rest| rest.split('"').next()?.split_once(": "));
            source.bound.extend(declarations.map(|(_, name)| name.to_owned()));
            source.items.add(&module, &text);
        }
        source.twins = source.items.declared.iter().filter_map(twin).collect();
        source
    }

    /// The value of an expression in `module`.
    fn number(&self, module: &[String], expression: &Expr) -> Option<u32> {
        match expression {
            Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
            Expr::Cast(cast) => self.number(module, &cast.expr),
            Expr::Path(path) => match self.items.find(module, &path.path)? {
                (own, Item::Const(constant)) => self.number(module_of(own), &constant.expr),
                _ => None,
            },
            _ => None,
        }
    }

    /// For each 32-bit word of a Rust type in `module`, whether it is a float. `Pod` leaves no padding between them.
    fn words(&self, module: &[String], rust: &Type) -> Vec<bool> {
        match rust {
            Type::Array(array) => {
                self.words(module, &array.elem).repeat(self.number(module, &array.len).unwrap() as usize)
            }
            Type::Path(path) if path.path.is_ident("f32") => vec![true],
            Type::Path(path) if path.path.is_ident("u32") || path.path.is_ident("i32") => vec![false],
            Type::Path(path) => {
                let Some((own, Item::Struct(block))) = self.items.find(module, &path.path) else {
                    panic!("{} has no struct {}", module.join("::"), path.path.segments.last().unwrap().ident)
                };
                // A struct with no twin is bits that the shader only copies, so they must be integers there.
                let has_twin = self.twins.iter().any(|twin| twin.rust_path == *own);
                let words = block.fields.iter().flat_map(|field| self.words(module_of(own), &field.ty));
                words.map(|is_float| is_float && has_twin).collect()
            }
            _ => panic!("a uniform block holds numbers, arrays and other blocks alone"),
        }
    }

    /// Adds to `module` the declaration of a struct, and of the structs and constants that it names.
    fn declare(&self, Twin { rust_path, name, path, .. }: &Twin, module: &mut String) {
        let text = std::fs::read_to_string(root().join(path)).unwrap();
        let (_, rest) = text.split_once(&format!("struct {name} {{")).unwrap_or_else(|| panic!("{path} lacks {name}"));
        let lines = rest.lines().take_while(|line| *line != "}").map(|line| line.split("//").next().unwrap());
        let body = lines.collect::<Vec<_>>().join("\n");
        *module += &format!("struct {name} {{{body}}}\n");
        for word in body.split(|letter: char| !letter.is_alphanumeric() && letter != '_') {
            if !word.starts_with(char::is_uppercase) || module.contains(&format!("t {word} ")) {
                continue;
            }
            let named = self.twins.iter().filter(|twin| twin.name == word);
            match named.max_by_key(|twin| twin.path == *path) {
                Some(twin) => self.declare(twin, module),
                None => {
                    let own = text.split_once(&format!("const {word} = "));
                    let own = own.and_then(|(_, rest)| rest.split(';').next()?.parse().ok());
                    let value = own.or_else(|| self.number(module_of(rust_path), &syn::parse_str(word).ok()?));
                    *module += &format!("const {word} = {};\n", value.unwrap_or_else(|| panic!("Rust lacks {word}")));
                }
            }
        }
    }
}

/// The offset in words of each number in a WGSL type that starts at `start`, and whether it is a float.
fn wgsl_words(module: &naga::Module, wgsl: naga::Handle<naga::Type>, start: u32) -> Vec<(u32, bool)> {
    let run = |start: u32, count: u32, kind| (start..start + count).map(move |word| (word, kind == ScalarKind::Float));
    match &module.types[wgsl].inner {
        TypeInner::Scalar(scalar) => run(start, 1, scalar.kind).collect(),
        TypeInner::Vector { size, scalar } => run(start, *size as u32, scalar.kind).collect(),
        TypeInner::Matrix { columns, rows, scalar } => (0..*columns as u32)
            .flat_map(|column| run(start + column * (*rows as u32).next_power_of_two(), *rows as u32, scalar.kind))
            .collect(),
        TypeInner::Array { base, size: naga::ArraySize::Constant(count), stride } => {
            (0..count.get()).flat_map(|index| wgsl_words(module, *base, start + index * stride / 4)).collect()
        }
        TypeInner::Struct { members, .. } => {
            members.iter().flat_map(|member| wgsl_words(module, member.ty, start + member.offset / 4)).collect()
        }
        other => panic!("a uniform block cannot hold {other:?}"),
    }
}

#[test]
fn uniform_blocks_have_one_layout_in_rust_and_wgsl() {
    let (source, mut faults) = (Source::read(), Vec::new());
    for name in source.bound.iter().filter(|name| name.starts_with(char::is_uppercase)) {
        assert!(source.twins.iter().any(|twin| twin.name == *name), "no Rust struct says that it mirrors {name}");
    }
    assert!(source.bound.iter().any(|name| name == "View"), "the search for bound blocks is broken");
    for twin @ Twin { rust, rust_path, name, path } in &source.twins {
        let mut text = String::new();
        source.declare(twin, &mut text);
        let module = naga::front::wgsl::parse_str(&text).unwrap();
        let (_, wgsl) = module.types.iter().find(|(_, it)| it.name.as_ref() == Some(name)).unwrap();
        let TypeInner::Struct { members, .. } = &wgsl.inner else { unreachable!() };
        let (mut words, mut fields) = (Vec::new(), HashMap::new());
        for field in &rust.fields {
            let start = words.len() as u32;
            words.extend(source.words(module_of(rust_path), &field.ty));
            fields.insert(field.ident.as_ref().unwrap().to_string(), start..words.len() as u32);
        }
        for member in members {
            let member_name = member.name.as_ref().unwrap();
            let numbers = wgsl_words(&module, member.ty, member.offset / 4);
            let is_mirrored = fields.get(member_name).is_some_and(|field| {
                // A field may end in up to three words of padding.
                field.start == numbers[0].0
                    && field.end <= numbers[numbers.len() - 1].0 + 4
                    && numbers.iter().all(|&(word, is_float)| field.contains(&word) && words[word as usize] == is_float)
            });
            if !is_mirrored {
                faults.push(format!(
                    "{name}.{member_name} of {path}, at byte {}, differs in {}",
                    member.offset, rust.ident
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
