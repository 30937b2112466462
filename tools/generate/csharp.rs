//! Writes P/Invoke declarations from the items that cbindgen has parsed, so the C headers and C# have one source.
//!
//! Structs and functions keep their C names. Every type is blittable, so Mono and IL2CPP marshal nothing. csbindgen does
//! not serve: it gives all types one accessibility, and it cannot rename the members of the released enums.

use std::collections::HashMap;

use cbindgen::Bindings;
use cbindgen::ir::{Enum, Function, IntKind, ItemContainer, Literal, PrimitiveType, Struct, Type};

/// The enums that the package's own classes show. All else is internal.
const PUBLIC: &[&str] = &["DebugView", "Quality", "Transmittance"];
/// The keywords of C# that a field or an argument might be called.
const KEYWORDS: &[&str] = &["base", "event", "fixed", "in", "object", "out", "params", "ref", "string"];

const IMPORT: &str = r#"[DllImport("skinlight", CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]"#;

const PREAMBLE: &str = "\
// Generated from src/ffi by `make header`; do not edit. skinlight.h and skinlight_unity.h describe each item.

using System;
using System.Runtime.InteropServices;

namespace Skinlight
{
";

pub fn generate(headers: &[Bindings]) -> String {
    let items = || headers.iter().flat_map(|header| &header.items);
    let types = Types(items().map(|item| (item.deref().export_name().to_owned(), item)).collect());
    let mut blocks: Vec<_> = (items())
        .filter_map(|item| match item {
            ItemContainer::Enum(item) => Some(enumeration(item)),
            ItemContainer::Struct(item) => Some(types.structure(item)),
            _ => None,
        })
        .collect();
    let constants = headers.iter().flat_map(|header| &header.constants);
    let mut members: Vec<_> =
        constants.map(|it| format!("internal const uint {} = {};", it.export_name, number(&it.value))).collect();
    for function in headers.iter().flat_map(|header| &header.functions) {
        members.extend([String::new(), IMPORT.into(), types.function(function)]);
    }
    blocks.push(block("internal static unsafe class Native", members));
    format!("{PREAMBLE}{}}}\n", blocks.join("\n"))
}

fn number(literal: &Literal) -> &str {
    let Literal::Expr(number) = literal else { panic!("write {literal:?} as a plain number") };
    number
}

fn block(head: &str, lines: impl IntoIterator<Item = String>) -> String {
    let indent = |line: String| if line.is_empty() { "\n".into() } else { format!("        {line}\n") };
    format!("    {head}\n    {{\n{}    }}\n", lines.into_iter().map(indent).collect::<String>())
}

/// Without the first word: `skinlight_debug_view` gives `DebugView`, and `SKINLIGHT_OK` gives `Ok`.
fn pascal_case(name: &str) -> String {
    name.split('_').skip(1).map(|word| word[..1].to_uppercase() + &word[1..].to_lowercase()).collect()
}

fn enumeration(item: &Enum) -> String {
    let variants = item.variants.iter().map(|variant| {
        let name = pascal_case(variant.export_name.trim_start_matches(&item.export_name.to_uppercase()));
        format!(
            "{name} = {},",
            number(variant.discriminant.as_ref().expect("each value of a C enum states its number"))
        )
    });
    let name = pascal_case(&item.export_name);
    block(&format!("{} enum {name}", if PUBLIC.contains(&&*name) { "public" } else { "internal" }), variants)
}

/// Each type that the headers declare, by its name in C.
struct Types<'a>(HashMap<String, &'a ItemContainer>);

impl Types<'_> {
    fn name(&self, c_type: &Type) -> String {
        match c_type {
            Type::Ptr { ty, .. } => self.name(ty) + "*",
            Type::FuncPtr { .. } => "IntPtr".into(),
            Type::Primitive(primitive) => primitive_name(primitive).into(),
            Type::Path(path) => match self.0.get(path.export_name()) {
                Some(ItemContainer::Enum(_)) => pascal_case(path.export_name()),
                Some(ItemContainer::Struct(_)) => path.export_name().into(),
                Some(ItemContainer::Typedef(alias)) => self.name(&alias.aliased),
                Some(ItemContainer::OpaqueItem(_)) => "void".into(),
                _ => panic!("no header declares {}", path.export_name()),
            },
            Type::Array(..) => panic!("C# has no array of arrays in a struct: flatten {c_type:?}"),
        }
    }

    fn declaration(&self, c_type: &Type, name: &str) -> String {
        let escape = if KEYWORDS.contains(&name) { "@" } else { "" };
        match c_type {
            Type::Array(element, length) => format!("fixed {} {escape}{name}[{}]", self.name(element), length.as_str()),
            _ => format!("{} {escape}{name}", self.name(c_type)),
        }
    }

    fn structure(&self, item: &Struct) -> String {
        let fields = item.fields.iter().map(|field| format!("public {};", self.declaration(&field.ty, &field.name)));
        block(
            &format!("[StructLayout(LayoutKind.Sequential)]\n    internal unsafe struct {}", item.export_name),
            fields,
        )
    }

    fn function(&self, function: &Function) -> String {
        let arguments = function.args.iter().map(|it| self.declaration(&it.ty, it.name.as_deref().unwrap_or("_")));
        let (head, arguments) = (self.declaration(&function.ret, function.path.name()), arguments.collect::<Vec<_>>());
        format!("internal static extern {head}({});", arguments.join(", "))
    }
}

fn primitive_name(primitive: &PrimitiveType) -> &'static str {
    match *primitive {
        PrimitiveType::Void => "void",
        PrimitiveType::Float => "float",
        PrimitiveType::Char | PrimitiveType::Integer { signed: false, kind: IntKind::B8, .. } => "byte",
        PrimitiveType::Integer { signed: true, kind: IntKind::B32, .. } => "int",
        PrimitiveType::Integer { signed: false, kind: IntKind::B32, .. } => "uint",
        PrimitiveType::Integer { signed: false, kind: IntKind::B64, .. } => "ulong",
        _ => panic!("{primitive:?} has no C# name here: add one"),
    }
}
