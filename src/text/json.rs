//! `json!` with the syntax of serde_json's. That one expands to code for every entry; this one
//! expands to tables, which makes the page's download smaller.

use serde::Serialize;
use serde_json::Value;

pub trait Leaf {
    fn value(&self) -> Value;
}

impl<T: Serialize> Leaf for T {
    fn value(&self) -> Value {
        serde_json::to_value(self).expect("plain data with text for keys")
    }
}

pub struct Entry<'a>(pub &'a str, pub Node<'a>);

pub enum Node<'a> {
    Null,
    Leaf(&'a dyn Leaf),
    Array(&'a [Node<'a>]),
    Object(&'a [Entry<'a>]),
}

impl Node<'_> {
    #[inline(never)]
    pub fn build(&self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Leaf(leaf) => Leaf::value(*leaf),
            Self::Array(items) => items.iter().map(Self::build).collect(),
            Self::Object(entries) => {
                entries.iter().map(|Entry(key, node)| (*key, node.build())).collect()
            }
        }
    }
}

/// A value of one token may be `null` or hold further JSON. A longer one is a Rust expression.
macro_rules! json {
    (@node null) => { $crate::text::json::Node::Null };
    (@node [$($items:tt)*]) => { json!(@items [] $($items)*) };
    (@node {$($entries:tt)*}) => { json!(@entries [] $($entries)*) };
    (@node $leaf:expr) => { $crate::text::json::Node::Leaf(&$leaf) };

    (@items [$($done:tt)*]) => { $crate::text::json::Node::Array(&[$($done)*]) };
    (@items [$($done:tt)*] $item:tt $(, $($rest:tt)*)?) => {
        json!(@items [$($done)* json!(@node $item),] $($($rest)*)?)
    };
    (@items $done:tt $item:expr $(, $($rest:tt)*)?) => { json!(@items $done $item $(, $($rest)*)?) };

    (@entries [$($done:tt)*]) => { $crate::text::json::Node::Object(&[$($done)*]) };
    (@entries [$($done:tt)*] $key:tt: $value:tt $(, $($rest:tt)*)?) => {
        json!(@entries [$($done)* $crate::text::json::Entry(&$key, json!(@node $value)),] $($($rest)*)?)
    };
    (@entries $done:tt $key:tt: $value:expr $(, $($rest:tt)*)?) => {
        json!(@entries $done $key: $value $(, $($rest)*)?)
    };

    ($($json:tt)+) => { json!(@node $($json)+).build() };
}
pub(crate) use json;

#[cfg(test)]
mod tests {
    #[test]
    fn it_builds_what_the_macro_of_serde_json_builds() {
        let (key, sizes) = (String::from("own"), vec![0.5, f64::INFINITY]);
        macro_rules! both {
            ($($json:tt)+) => {
                assert_eq!(json!($($json)+).to_string(), serde_json::json!($($json)+).to_string())
            };
        }
        both!({"z": -1, "a": [null, 2.0, {"b": sizes[0] * 2.0}, [], sizes.len()], "c": {},});
        both!({(key.clone()): sizes, "none": None::<f64>});
        both!(sizes[0] + 1.0);
    }
}
