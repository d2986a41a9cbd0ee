//! The docs as the page's manual: a JSON object of each page's HTML, with its pictures inside.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, anyhow, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

use crate::files::read_text;

/// They are for those who change the project, and a link to one becomes plain text.
const LEFT_OUT: [&str; 2] = ["architecture", "performance"];
/// The dialog's own title is of the second level.
const HEADING_SHIFT: usize = 2;

pub fn json() -> Result<String> {
    let mut sources = BTreeMap::from([("contents".to_owned(), contents()?)]);
    for entry in fs::read_dir("docs")? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        if let Some(name) = file.strip_suffix(".md").filter(|name| !LEFT_OUT.contains(name)) {
            sources.insert(name.into(), read_text(format!("docs/{file}"))?);
        }
    }
    let mut pages = BTreeMap::new();
    for (name, markdown) in &sources {
        let page = Page { name, sources: &sources, setter: setter()? };
        pages.insert(name, page.html(markdown).with_context(|| format!("in the manual's {name}"))?);
    }
    Ok(serde_json::to_string(&pages)?)
}

/// The README's table of the docs.
fn contents() -> Result<String> {
    let readme = read_text("README.md")?;
    let section = readme.split("\n## ").find_map(|section| section.strip_prefix("Docs\n"));
    let is_in_manual =
        |line: &&str| !LEFT_OUT.iter().any(|name| line.contains(&format!("/{name}.md")));
    let lines = section.context("the README has no Docs")?.lines().filter(is_in_manual);
    Ok(format!("# Contents\n{}", lines.collect::<Vec<_>>().join("\n").replace("(docs/", "(")))
}

fn setter() -> Result<LatexToMathML> {
    LatexToMathML::new(MathCoreConfig::default()).map_err(|cause| anyhow!("{cause:?}"))
}

fn events(markdown: &str) -> Vec<Event<'_>> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH).collect()
}

/// As GitHub names a heading, given the events from its start on.
fn anchor(events: &[Event]) -> String {
    let inside = events.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    let texts = inside.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.to_lowercase()),
        _ => None,
    });
    let is_kept = |letter: &char| letter.is_alphanumeric() || " -_".contains(*letter);
    texts.collect::<String>().chars().filter(is_kept).collect::<String>().replace(' ', "-")
}

fn has_anchor(markdown: &str, wanted: &str) -> bool {
    let events = events(markdown);
    let is_heading = |index: &usize| matches!(events[*index], Event::Start(Tag::Heading { .. }));
    (0..events.len()).filter(is_heading).any(|index| anchor(&events[index..]) == wanted)
}

struct Page<'a> {
    name: &'a str,
    sources: &'a BTreeMap<String, String>,
    setter: LatexToMathML,
}

impl Page<'_> {
    fn html(&self, markdown: &str) -> Result<String> {
        let events = events(markdown);
        let converted = (0..events.len()).map(|index| self.converted(&events[index..]));
        let mut page = String::new();
        html::push_html(&mut page, converted.collect::<Result<Vec<_>>>()?.into_iter());
        let scrolling = r#"<div class="table" tabindex="0"><table>"#;
        let page = page.replace("<table>", scrolling).replace("</table>", "</table></div>");
        Ok(page.replace("<pre>", r#"<pre tabindex="0">"#))
    }

    /// The first of the `events`, as the page needs it.
    fn converted<'a>(&self, events: &[Event<'a>]) -> Result<Event<'a>> {
        let mut event = events[0].clone();
        let markup = match &mut event {
            Event::Start(Tag::Heading { level, .. }) => {
                format!(
                    r#"<h{} data-anchor="{}">"#,
                    *level as usize + HEADING_SHIFT,
                    anchor(events)
                )
            }
            Event::End(TagEnd::Heading(level)) => {
                format!("</h{}>", *level as usize + HEADING_SHIFT)
            }
            Event::Start(Tag::Link { dest_url, .. }) => self.link(dest_url)?,
            Event::InlineMath(latex) => self.formula(latex, MathDisplay::Inline)?,
            Event::DisplayMath(latex) => {
                let formula = self.formula(latex, MathDisplay::Block)?;
                format!(r#"<span class="formula" tabindex="0">{formula}</span>"#)
            }
            Event::Start(Tag::Image { dest_url, .. }) => {
                let picture = fs::read(format!("docs/{dest_url}")).context(dest_url.to_string())?;
                *dest_url = format!("data:image/png;base64,{}", STANDARD.encode(picture)).into();
                return Ok(event);
            }
            _ => return Ok(event),
        };
        Ok(Event::InlineHtml(markup.into()))
    }

    fn formula(&self, latex: &str, display: MathDisplay) -> Result<String> {
        let set = self.setter.convert_with_local_counter(latex, display);
        set.map_err(|cause| anyhow!("cannot set {latex}: {cause:?}"))
    }

    /// Its opening tag. A link to a heading that is not there fails the build.
    fn link(&self, address: &str) -> Result<String> {
        if address.starts_with("https://") {
            return Ok(format!(r#"<a href="{address}" target="_blank" rel="noopener">"#));
        }
        let (file, anchor) = address.split_once('#').unwrap_or((address, ""));
        let name = if file.is_empty() { self.name } else { file.trim_end_matches(".md") };
        let Some(source) = self.sources.get(name) else {
            ensure!(fs::exists(format!("docs/{file}"))?, "there is no {address}");
            return Ok("<a>".into());
        };
        ensure!(anchor.is_empty() || has_anchor(source, anchor), "there is no {address}");
        Ok(format!(r##"<a href="#" data-place="{name}#{anchor}">"##))
    }
}
