//! The library's structs and constants, found by name as the compiler finds them: in a module, or through its imports.

use std::collections::BTreeMap;
use std::path::Path;

use syn::{Item, UseTree};

/// A path from the crate's root, such as `["effects", "lens"]`.
pub type ItemPath = Vec<String>;

#[derive(Default)]
pub struct Items {
    /// Each struct and constant, by its own path.
    pub declared: BTreeMap<ItemPath, Item>,
    /// What each imported name stands for.
    imported: BTreeMap<ItemPath, ItemPath>,
}

/// The module that holds an item.
pub fn module_of(item: &[String]) -> &[String] {
    &item[..item.len() - 1]
}

fn child(module: &[String], name: impl ToString) -> ItemPath {
    module.iter().cloned().chain([name.to_string()]).collect()
}

/// `path` with one more segment, which may be `crate`, `super` or `self`.
fn step(path: &[String], segment: &syn::Ident) -> ItemPath {
    match segment.to_string().as_str() {
        "crate" => Vec::new(),
        "super" => module_of(path).to_vec(),
        "self" => path.to_vec(),
        name => child(path, name),
    }
}

impl Items {
    /// Adds a module from its text.
    pub fn add(&mut self, module: &[String], text: &str) {
        for item in syn::parse_file(text).unwrap().items {
            match &item {
                Item::Struct(syn::ItemStruct { ident, .. }) | Item::Const(syn::ItemConst { ident, .. }) => {
                    self.declared.insert(child(module, ident), item);
                }
                Item::Use(import) => self.import(module, module, &import.tree),
                _ => {}
            }
        }
    }

    fn import(&mut self, module: &[String], prefix: &[String], tree: &UseTree) {
        let (ident, name) = match tree {
            UseTree::Path(path) => return self.import(module, &step(prefix, &path.ident), &path.tree),
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(module, prefix, tree)),
            UseTree::Glob(_) => return,
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        let target = step(prefix, ident);
        self.imported.insert(child(module, name.as_ref().or(target.last()).unwrap()), target);
    }

    /// The item that `path` names in `module`, with its own path.
    pub fn find(&self, module: &[String], path: &syn::Path) -> Option<(&ItemPath, &Item)> {
        let found = path.segments.iter().fold(module.to_vec(), |path, next| self.follow(step(&path, &next.ident)));
        self.declared.get_key_value(&found)
    }

    fn follow(&self, path: ItemPath) -> ItemPath {
        match self.imported.get(&path) {
            // `use name;` of another crate stands for itself.
            Some(target) if *target != path => self.follow(target.clone()),
            _ => path,
        }
    }
}

/// Each module under `folder`, which is the module `parent`, with its text.
pub fn modules(folder: &Path, parent: &[String]) -> Vec<(ItemPath, String)> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: std::path::PathBuf| {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = if name == "mod" { parent.to_vec() } else { child(parent, name) };
        if path.is_dir() { modules(&path, &module) } else { vec![(module, std::fs::read_to_string(&path).unwrap())] }
    };
    entries.flat_map(read).collect()
}

#[test]
fn a_name_that_two_modules_declare_is_found_in_the_right_one() {
    let path = |text: &str| text.split("::").map(String::from).collect::<ItemPath>();
    let mut items = Items::default();
    items.add(&path("a"), "pub use inner::SIDE as WIDTH; const SIDE: u32 = 1;");
    items.add(&path("a::inner"), "pub const SIDE: u32 = 2;");
    items.add(&path("b"), "use crate::a::{self, WIDTH}; const SIDE: u32 = 3;");
    items.add(&path("b::inner"), "use super::SIDE;");
    let found = |module, name| items.find(&path(module), &syn::parse_str(name).unwrap()).map(|(it, _)| it.join("::"));
    assert_eq!(found("a", "SIDE").unwrap(), "a::SIDE");
    assert_eq!(found("b", "a::SIDE").unwrap(), "a::SIDE");
    assert_eq!(found("b", "WIDTH").unwrap(), "a::inner::SIDE");
    assert_eq!(found("b::inner", "SIDE").unwrap(), "b::SIDE");
    assert_eq!(found("b::inner", "WIDTH"), None);
}
