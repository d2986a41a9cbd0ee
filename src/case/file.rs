//! Case files: bytes to JSON and back.

use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::format::PINNED;
use crate::error::{Error, Result};
use crate::input::text::{encoding, show};

/// In bytes, for a file and for what a link inflates to.
pub const LARGEST: usize = 2_000_000;
const DEEPEST: usize = 16;

pub fn read(bytes: &[u8]) -> Result<Value> {
    if bytes.len() > LARGEST {
        return Err(Error::general("This file is larger than 2 MB, the limit for a case."));
    }
    let text = encoding::decode(bytes).ok_or_else(|| {
        Error::general("This file is not text in UTF-8 or UTF-16. Save it as UTF-8.")
    })?;
    let mut reader = serde_json::Deserializer::from_str(&text);
    let parsed =
        Strict { depth: 0 }.deserialize(&mut reader).and_then(|value| reader.end().map(|()| value));
    match parsed {
        Ok(mut case) if case.is_object() => {
            drop_schema_keys(&mut case);
            Ok(case)
        }
        Ok(_) => Err(Error::general("This is not a case: a case is one JSON object.")),
        Err(_) if text.trim().is_empty() => Err(Error::general("This file is empty.")),
        Err(cause) if cause.is_eof() => Err(Error::general(format!(
            "This case is cut off: it ends in line {} before its last bracket.",
            cause.line()
        ))),
        Err(cause) => Err(Error::general(format!("This is not a valid case: {cause}."))),
    }
}

/// Editors use `$schema` to find the JSON Schema. A pinned case may have been pasted with its own.
fn drop_schema_keys(case: &mut Value) {
    let Value::Object(entries) = case else { return };
    entries.shift_remove("$schema");
    if let Some(Value::Array(pinned)) = entries.get_mut(PINNED.key) {
        pinned.iter_mut().for_each(drop_schema_keys);
    }
}

pub fn write(case: &Value) -> String {
    format!("{case:#}\n")
}

/// Reads JSON at some depth of nesting. Unlike `Value`, it refuses a repeated key, whose first
/// value would be dropped without a word.
#[derive(Clone, Copy)]
struct Strict {
    depth: usize,
}

impl Strict {
    fn deeper(self) -> Self {
        Self { depth: self.depth + 1 }
    }
}

impl<'de> DeserializeSeed<'de> for Strict {
    type Value = Value;

    fn deserialize<D: de::Deserializer<'de>>(
        self,
        reader: D,
    ) -> std::result::Result<Value, D::Error> {
        if self.depth > DEEPEST {
            return Err(de::Error::custom(format!("it nests deeper than {DEEPEST} levels")));
        }
        reader.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident $kind:ty),*) => {$(
        fn $visit<E>(self, value: $kind) -> std::result::Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Strict {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    scalars!(visit_bool bool, visit_i64 i64, visit_u64 u64, visit_f64 f64, visit_str &str);

    fn visit_unit<E>(self) -> std::result::Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Value, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self.deeper()).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> std::result::Result<Value, A::Error> {
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if object.contains_key(&key) {
                return Err(de::Error::custom(format!(
                    "the key “{}” is given twice",
                    show::shortened(&key)
                )));
            }
            object.insert(key, entries.next_value_seed(self.deeper())?);
        }
        Ok(object.into())
    }
}
