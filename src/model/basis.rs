//! The list of the formulas that a run rests on, to which each part adds its own.

use crate::input::schema::{Field, Variant};

/// One formula or rule, with its source.
#[derive(Clone, Debug, PartialEq)]
pub struct Basis {
    /// Plain text.
    pub part: String,
    /// With LaTeX between `$`.
    pub text: &'static str,
}

/// In the order of reading.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    #[default]
    Life,
    Geometry,
    Flaws,
    Loading,
    Growth,
    ResidualStress,
    Failure,
    SnModel,
    Inspections,
    System,
    Method,
    Study,
}

/// It takes each text once, however many sites and models use it.
#[derive(Default)]
pub struct Formulas {
    topic: Topic,
    listed: Vec<(Topic, Basis)>,
}

impl Formulas {
    /// Sets the topic of all that is added from now on.
    pub fn about(&mut self, topic: Topic) -> &mut Self {
        self.topic = topic;
        self
    }

    pub fn add(&mut self, part: &str, text: &'static str) {
        if self.listed.iter().all(|(_, basis)| basis.text != text) {
            self.listed.push((self.topic, Basis { part: part.into(), text }));
        }
    }

    pub fn add_if(&mut self, applies: bool, part: &str, text: &'static str) {
        if applies {
            self.add(part, text);
        }
    }

    /// For a field whose help states its formula.
    pub fn add_help_if(&mut self, applies: bool, field: &Field) {
        self.add_if(applies, field.label, field.help);
    }

    /// The variant that was chosen for a `field`.
    pub fn add_variant(&mut self, field: &Field, variant: Variant) {
        self.add(&format!("{}: {}", field.label, variant.label), variant.basis);
    }

    pub fn in_order(mut self) -> Vec<Basis> {
        self.listed.sort_by_key(|&(topic, _)| topic);
        self.listed.into_iter().map(|(_, basis)| basis).collect()
    }
}
