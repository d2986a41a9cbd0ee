//! What the page is given to draw.

use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Control {
    Text {
        text: String,
        long: bool,
    },
    Table {
        text: String,
        columns: Vec<String>,
    },
    Select {
        value: String,
        options: Vec<(String, String)>,
    },
    /// Fixed or one of the distributions. The children are its numbers.
    Variable {
        value: String,
        options: Vec<(String, String)>,
    },
    Flag {
        on: bool,
    },
    Group,
    /// `item` names what can be added, and is empty if the list is full. `named` items need a name.
    List {
        item: String,
        named: bool,
    },
    /// An optional part that can be added.
    Absent,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Slider {
    /// The number that it sets.
    pub path: String,
    pub least: f64,
    pub most: f64,
    pub step: f64,
    pub value: f64,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Density {
    /// At even steps from `low` to `high`. The largest is 1.
    pub heights: Vec<f64>,
    pub low: String,
    pub high: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FormNode {
    pub path: String,
    pub label: String,
    /// As HTML, like the help.
    pub symbol: String,
    pub unit: String,
    pub help: String,
    /// The page of the manual that has its theory, with any anchor, or empty.
    pub theory: &'static str,
    /// The source of a value that a template assumed, or empty.
    pub assumed: String,
    pub advanced: bool,
    pub removable: bool,
    pub control: Control,
    pub slider: Option<Slider>,
    pub density: Option<Density>,
    /// The labels of the inputs that wait for another of its options.
    pub set_aside: Vec<String>,
    /// The citations of the values on offer.
    pub presets: Vec<&'static str>,
    /// What a table that is imported here is read as, or empty.
    pub imports: &'static str,
    pub children: Vec<FormNode>,
}

impl FormNode {
    pub(super) fn new(path: &str, label: &str, control: Control) -> Self {
        Self {
            path: path.into(),
            label: label.into(),
            symbol: String::new(),
            unit: String::new(),
            help: String::new(),
            theory: "",
            assumed: String::new(),
            advanced: false,
            removable: false,
            control,
            slider: None,
            density: None,
            set_aside: Vec::new(),
            presets: Vec::new(),
            imports: "",
            children: Vec::new(),
        }
    }
}
