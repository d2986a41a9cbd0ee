//! The parts of the report, in their order.

use super::html::{self, around, each, text};
use super::{front, inputs};
use crate::analysis::Findings;
use crate::input::schema::Units;
use crate::input::text::math::escaped;
use crate::presentation::plot::figures::{CATALOGUE, Entry, Sources};
use crate::presentation::plot::{Scene, Theme, render, sketch};
use crate::presentation::report::{Warning, phrases, ranked, tables};

/// The first of these that a case has is its main plot.
const MAIN_PLOTS: [&str; 7] = ["study", "sweep", "heat", "diagram", "reliability", "growth", "sn"];
const FURTHER_PLOTS: [&str; 5] = ["tolerable", "gain", "cost", "sites", "sensitivity"];
/// In pixels. The main plot shares page one.
const MAIN_SIZE: [f64; 2] = [840.0, 360.0];
const SKETCH_SIZE: [f64; 2] = [420.0, 240.0];
const DISCLAIMER: &str = "This calculation supports an engineer's judgement. It is no code check. Its \
    intervals cover sampling error, and not the error of the model or of its inputs.";

pub struct Document<'a> {
    /// The case, and then its pinned cases. All have ended.
    pub runs: &'a [&'a Findings],
    /// The id of a plot to add to the usual ones.
    pub open_plot: &'a str,
    pub date: &'a str,
    /// A whole address, or only its fragment.
    pub link: &'a str,
}

enum Part {
    Front,
    Warnings,
    Heading(&'static str),
    Plot(&'static Entry),
    Tables,
    Inputs,
    Pin(usize),
    Formulas,
    Link,
}

impl Document<'_> {
    /// `None` past the last. The page asks for one at a time, since all at once would hold it up.
    pub fn part(&self, index: usize) -> Option<String> {
        let units = self.units();
        Some(match self.parts().get(index)? {
            Part::Front => self.front(),
            Part::Warnings => self.warnings(),
            Part::Heading(heading) => text("h3", heading),
            Part::Plot(entry) => self.figure(entry, entry.size_on_paper()),
            Part::Tables => {
                let all = tables::all(self.runs, units);
                all.iter().map(|table| text("h4", &table.title) + &html::table("", table)).collect()
            }
            Part::Inputs => self.sketch() + &inputs::of_case(self.runs[0], units),
            Part::Pin(index) => inputs::of_pin(self.runs, *index, units),
            Part::Formulas => text("h3", "Formulas that ran") + &inputs::formulas(self.runs),
            Part::Link => self.link(),
        })
    }

    /// What heads every printed page, as a string of CSS.
    pub fn running_head(&self) -> String {
        let run = self.runs[0];
        let block = &run.case.title_block;
        let revision = Some(&block.revision).filter(|revision| !revision.is_empty());
        let parts = [
            Some(block.project.clone()),
            Some(phrases::name(run, 0)),
            revision.map(|revision| format!("Revision {revision}")),
        ];
        let parts: Vec<String> =
            parts.into_iter().flatten().filter(|part| !part.is_empty()).collect();
        let safe = |letter: char| match letter.is_alphanumeric() {
            true => letter.to_string(),
            false => format!("\\{:06x}", u32::from(letter)),
        };
        format!("'{}'", parts.join(" · ").chars().map(safe).collect::<String>())
    }

    /// A file of its own, which asks for nothing else.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn file(&self) -> String {
        let sheet: String = (0..).map_while(|index| self.part(index)).collect();
        let title = phrases::name(self.runs[0], 0);
        let style = format!(
            ":root {{ --running-head: {} }}\n{}",
            self.running_head(),
            include_str!("sheet.css")
        );
        let head = [
            r#"<meta charset="utf-8"><meta name="viewport" content="width=device-width">"#.into(),
            text("title", &title),
            around("style", &style),
        ];
        let body = around("body", &around(r#"main class="sheet""#, &sheet));
        format!(
            "<!doctype html>\n{}\n",
            around(r#"html lang="en""#, &(around("head", &head.concat()) + &body))
        )
    }

    /// Those of the report, the main one first, each with its id and as SVG.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn plot_files(&self) -> Vec<(&'static str, String)> {
        let file =
            |entry: &'static Entry| Some((entry.id, self.svg(entry, entry.size_on_paper())?));
        self.plots().into_iter().filter_map(file).collect()
    }

    fn units(&self) -> Units {
        self.runs[0].case.display.units
    }

    fn parts(&self) -> Vec<Part> {
        let mut parts = vec![Part::Front, Part::Warnings, Part::Heading("Inputs"), Part::Inputs];
        parts.extend((self.runs.len() > 1).then_some(Part::Heading("Pinned cases")));
        parts.extend((1..self.runs.len()).map(Part::Pin));
        parts.push(Part::Formulas);
        let further = &self.plots()[1..];
        parts.extend((!further.is_empty()).then_some(Part::Heading("Further plots")));
        parts.extend(further.iter().map(|entry| Part::Plot(entry)));
        parts.extend([Part::Heading("Tables"), Part::Tables, Part::Link]);
        parts
    }

    /// The main one first. Never empty, since every case has the plot of S–N curves.
    fn plots(&self) -> Vec<&'static Entry> {
        let case = &self.runs[0].case;
        let wanted = MAIN_PLOTS.into_iter().chain(FURTHER_PLOTS).chain([self.open_plot]);
        let mut plots: Vec<&Entry> = Vec::new();
        for id in wanted {
            let is_idle =
                id == "sn" && case.setup.settings.sn_betas.is_empty() && id != self.open_plot;
            let is_needless =
                is_idle && !plots.is_empty() || plots.iter().any(|entry| entry.id == id);
            let entry = CATALOGUE.iter().find(|entry| entry.id == id && (entry.applies)(case));
            plots.extend(entry.filter(|_| !is_needless));
        }
        plots
    }

    fn front(&self) -> String {
        let (run, units) = (self.runs[0], self.units());
        let main = self.plots()[0];
        let size = if main.id == "heat" { main.size_on_paper() } else { MAIN_SIZE };
        let parts = [
            front::title_block(run, self.date),
            front::question(run, units),
            front::verdict(run, &ranked(self.runs), units),
            self.figure(main, size),
            front::assumptions(run, units),
            text(r#"p class="disclaimer""#, DISCLAIMER),
        ];
        around(r#"section class="front""#, &parts.concat())
    }

    fn warnings(&self) -> String {
        let others = ranked(self.runs).into_iter().filter(|warning| !warning.doubt);
        let (minor, weighty): (Vec<_>, Vec<_>) = others.partition(|warning| warning.minor);
        let list = |class: &str, warnings: &[Warning]| {
            let items = each("li", warnings.iter().map(|warning| &warning.text));
            around(&format!(r#"ul class="{class}""#), &items)
        };
        let mut html = text("h3", "Warnings and notes");
        html += &match weighty.is_empty() {
            true => text("p", "Beyond any on page one, no warning bears on the answer."),
            false => list("", &weighty),
        };
        if !minor.is_empty() {
            html += &(text(r#"p class="note""#, "With next to no effect on it:")
                + &list("note", &minor));
        }
        html + &each(
            r#"p class="notes""#,
            Some(&self.runs[0].case.notes).filter(|notes| !notes.is_empty()),
        )
    }

    fn svg(&self, entry: &Entry, size: [f64; 2]) -> Option<String> {
        let mut scene = Scene::new(size, Theme::ON_PAPER, None);
        entry.figure(&Sources::of(self.runs, self.units()))?.draw(&mut scene);
        Some(render::svg(&scene))
    }

    fn figure(&self, entry: &Entry, size: [f64; 2]) -> String {
        let Some(svg) = self.svg(entry, size) else { return String::new() };
        let caption = text("figcaption", &format!("{}. {}", entry.title, entry.caption));
        around("figure", &(html::image(&svg, entry.title) + &caption))
    }

    fn sketch(&self) -> String {
        let setup = self.runs[0].setup();
        if !setup.grows_cracks() {
            return String::new();
        }
        let mut scene = Scene::new(SKETCH_SIZE, Theme::ON_PAPER, None);
        sketch::draw(&mut scene, setup.facts(), self.units());
        around(
            r#"figure class="sketch""#,
            &html::image(&render::svg(&scene), "A sketch of the joint"),
        )
    }

    fn link(&self) -> String {
        let (advice, link) = match self.link.starts_with('#') {
            true => (
                "After the address of any copy of Beachmark, this opens the case.",
                escaped(self.link),
            ),
            false => (
                "This opens the case.",
                text(&format!(r#"a href="{}""#, escaped(self.link)), self.link),
            ),
        };
        let advice = format!("{advice} It gives the same numbers on every machine.");
        text("h3", "Link") + &text("p", &advice) + &around(r#"p class="address""#, &link)
    }
}
