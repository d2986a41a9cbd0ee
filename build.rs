//! Sets the formulas in the source's strings as MathML, so that the page carries no LaTeX parser.
//!
//! A formula is LaTeX between two `$`. One that cannot be set fails the build.
//! `src/input/text/math.rs` reads the table that this writes.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

fn main() {
    println!("cargo::rerun-if-changed=src");
    let mut formulas = BTreeSet::new();
    add_from_folder(Path::new("src"), &mut formulas);
    let setter = LatexToMathML::new(MathCoreConfig::default()).expect("there are no macros");
    let row = |latex: &String| {
        let set = setter.convert_with_local_counter(latex, MathDisplay::Inline);
        let mathml = set.unwrap_or_else(|cause| panic!("cannot set ${latex}$: {cause:?}"));
        format!("{latex}\t{mathml}\n")
    };
    let table = Path::new(&env::var("OUT_DIR").expect("Cargo sets it")).join("formulas.tsv");
    fs::write(table, formulas.iter().map(row).collect::<String>()).expect("the table is written");
}

fn add_from_folder(folder: &Path, formulas: &mut BTreeSet<String>) {
    for entry in fs::read_dir(folder).expect("the source can be listed").flatten() {
        let path = entry.path();
        if path.is_dir() {
            add_from_folder(&path, formulas);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let code = fs::read_to_string(&path).expect("the source is UTF-8");
            // The compiler has the better message for code that does not parse.
            if let Some(tokens) = code.contains('$').then(|| code.parse().ok()).flatten() {
                add_from_code(tokens, formulas);
            }
        }
    }
}

fn add_from_code(tokens: TokenStream, formulas: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => add_from_code(group.stream(), formulas),
            TokenTree::Literal(literal) => {
                if let Lit::Str(text) = Lit::new(literal) {
                    add_from_text(&text.value(), formulas);
                }
            }
            TokenTree::Ident(_) | TokenTree::Punct(_) => {}
        }
    }
}

fn add_from_text(text: &str, formulas: &mut BTreeSet<String>) {
    let is_format_string = text.contains("$}");
    if !is_format_string && text.matches('$').count().is_multiple_of(2) {
        formulas.extend(text.split('$').skip(1).step_by(2).map(String::from));
    }
}
