//! Which source file imports which. Re-exports are followed to the file that defines a name, and
//! test code is left out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree};

/// Such as `ifc::read::units`. The crate's root is the empty path.
pub(crate) type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// What its `use` items bring in, by the name that they give it.
    imports: BTreeMap<String, Vec<String>>,
    /// Every path that it writes, as written.
    paths: Vec<Vec<String>>,
    children: Vec<String>,
    /// Whether it does more than declare and re-export.
    has_code: bool,
}

pub(crate) struct Sources(BTreeMap<ModulePath, Module>);

impl Sources {
    pub(crate) fn read() -> Self {
        let mut sources = Self(BTreeMap::new());
        sources.add(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
            Vec::new(),
        );
        sources
    }

    fn add(&mut self, root: &Path, path: ModulePath) {
        let stem = root.join(path.join("/"));
        let candidates = [
            stem.join("lib.rs"),
            stem.join("mod.rs"),
            stem.with_extension("rs"),
        ];
        let file = candidates.iter().find(|file| file.exists()).unwrap();
        let mut module = Module::default();
        module.visit_file(&syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap());
        for child in &module.children {
            self.add(root, joined(&path, child));
        }
        self.0.insert(path, module);
    }

    /// For each file with code, the other files that define what it names.
    pub(crate) fn graph(&self) -> BTreeMap<ModulePath, BTreeSet<ModulePath>> {
        let mut graph = BTreeMap::new();
        for (path, module) in self.0.iter().filter(|(_, module)| module.has_code) {
            let named = module
                .paths
                .iter()
                .filter_map(|named| self.resolve(path, named));
            graph.insert(path.clone(), named.filter(|other| other != path).collect());
        }
        graph
    }

    /// The files that name a crate whose name starts with `prefix`.
    pub(crate) fn users_of_crate(&self, prefix: &str) -> Vec<ModulePath> {
        let is_of_crate = |named: &Vec<String>| named.len() > 1 && named[0].starts_with(prefix);
        let users = self
            .0
            .iter()
            .filter(|(_, module)| module.paths.iter().any(is_of_crate));
        users.map(|(path, _)| path.clone()).collect()
    }

    /// The module that defines what `named` means in the module `from`.
    fn resolve(&self, from: &[String], named: &[String]) -> Option<ModulePath> {
        let Some((first, rest)) = named.split_first() else {
            return Some(from.to_vec());
        };
        let module = self.0.get(from)?;
        let is_child = module.children.contains(first);
        match (first.as_str(), module.imports.get(first)) {
            ("crate", _) => self.resolve(&[], rest),
            ("super", _) => self.resolve(from.split_last()?.1, rest),
            ("self", _) => self.resolve(from, rest),
            _ if is_child => self.resolve(&joined(from, first), rest),
            (_, Some(import)) if import[0] != *first => {
                self.resolve(from, &[import, rest].concat())
            }
            _ => Some(from.to_vec()),
        }
    }
}

fn joined(path: &[String], last: &impl ToString) -> Vec<String> {
    [path, &[last.to_string()]].concat()
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let mut lists = attributes
        .iter()
        .filter_map(|attribute| attribute.meta.require_list().ok());
    lists.any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

impl Module {
    fn add_use(&mut self, prefix: &[String], tree: &UseTree) {
        match tree {
            UseTree::Path(path) => self.add_use(&joined(prefix, &path.ident), &path.tree),
            UseTree::Group(group) => {
                for item in &group.items {
                    self.add_use(prefix, item);
                }
            }
            UseTree::Name(name) if name.ident == "self" => {
                self.import(prefix.last().unwrap(), prefix.to_vec())
            }
            UseTree::Name(name) => self.import(&name.ident, joined(prefix, &name.ident)),
            UseTree::Rename(name) => self.import(&name.rename, joined(prefix, &name.ident)),
            UseTree::Glob(_) => self.paths.push(prefix.to_vec()),
        }
    }

    fn import(&mut self, name: &impl ToString, path: Vec<String>) {
        self.paths.push(path.clone());
        self.imports.entry(name.to_string()).or_insert(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(child) if is_for_tests(&child.attrs) => {}
            Item::Use(import) if is_for_tests(&import.attrs) => {}
            Item::Mod(child) if child.content.is_none() => {
                self.children.push(child.ident.to_string())
            }
            Item::Use(import) => self.add_use(&[], &import.tree),
            _ => {
                self.has_code = true;
                visit::visit_item(self, item);
            }
        }
    }

    /// `pub(super)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        // A single name is local, or else it has a `use`.
        if path.segments.len() > 1 {
            self.paths.push(
                path.segments
                    .iter()
                    .map(|segment| segment.ident.to_string())
                    .collect(),
            );
        }
        visit::visit_path(self, path);
    }
}
