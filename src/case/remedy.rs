//! Applies the remedy for a doubt to a case.

use serde_json::{Map, Value};

use super::change::replace;
use super::template::{self, ASSUMED};
use super::valid::ValidCase;
use crate::input::schema::{Units, path};
use crate::model::Remedy;

/// With the assumed values that follow. `None` if the case would not be valid, as when its study
/// varies what the remedy removes.
pub fn applied(former: &Value, remedy: &Remedy) -> Option<Value> {
    let mut case = former.clone();
    for (input, value) in remedy.changes.as_object()? {
        replace(&mut case, input, value.clone());
    }
    template::follow(former, &mut case);
    ValidCase::new(&case, Units::default()).is_ok().then_some(case)
}

/// All that [`applied`] changes, by path, for someone who edits the file. Null removes.
pub fn changes(former: &Value, remedy: &Remedy) -> Option<Value> {
    let mut found = Map::new();
    add_differences(former, &applied(former, remedy)?, "", &mut found);
    Some(found.into())
}

fn add_differences(old: &Value, new: &Value, at: &str, found: &mut Map<String, Value>) {
    match (old.as_object(), new.as_object()) {
        _ if old == new => {}
        (Some(before), Some(after)) if old["type"] == new["type"] => {
            for key in after.keys().chain(before.keys()).filter(|key| *key != ASSUMED.key) {
                add_differences(&old[key], &new[key], &path::join(at, key), found);
            }
        }
        _ => drop(found.insert(at.into(), new.clone())),
    }
}
