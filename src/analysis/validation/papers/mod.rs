//! The figures of the three papers and of a closed form, and how to read each off a run.

mod closed_form;
mod park;
mod park_methods;
mod puatatsananon;
mod read;
mod walbridge;

use super::check::Section;

pub fn sections() -> Vec<Section> {
    let mut sections = Vec::new();
    sections.extend(walbridge::sections());
    sections.extend(park::sections());
    sections.extend(park_methods::sections());
    sections.extend(puatatsananon::sections());
    sections.push(closed_form::section());
    sections
}
