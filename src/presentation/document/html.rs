//! The pieces of HTML that the report is made of. Every `&str` that is not called HTML is escaped.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::input::text::math::escaped;
use crate::presentation::table::Table;

/// A ranked table shows no more rows.
const MOST_RANKED: usize = 40;

/// `opening` is a tag's name, with any attributes.
pub fn around(opening: &str, html: &str) -> String {
    let name = opening.split(' ').next().unwrap_or_default();
    format!("<{opening}>{html}</{name}>")
}

pub fn text(opening: &str, text: &str) -> String {
    around(opening, &escaped(text))
}

pub fn each(opening: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    texts.into_iter().map(|one| text(opening, one.as_ref())).collect()
}

pub fn image(svg: &str, description: &str) -> String {
    let [data, description] = [STANDARD.encode(svg), escaped(description)];
    format!(r#"<img src="data:image/svg+xml;base64,{data}" alt="{description}">"#)
}

/// Each of the `rows` is the HTML of its cells.
pub fn grid(
    class: &str,
    head: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = String>,
) -> String {
    let head = around("thead", &around("tr", &each(r#"th scope="col""#, head)));
    let body: String = rows.into_iter().map(|row| around("tr", &row)).collect();
    let table = around(&format!(r#"table class="{class}""#), &(head + &around("tbody", &body)));
    around(r#"div class="scroll" tabindex="0""#, &table)
}

/// With its note, and without its title.
pub fn table(class: &str, table: &Table) -> String {
    let count = table.rows.len();
    let shown = if table.is_ranked { count.min(MOST_RANKED) } else { count };
    let rows = table.rows[..shown].iter().map(|row| each("td", row.iter().map(|cell| &cell.text)));
    let cut = (shown < count).then(|| format!("The first {shown} of {count} rows are shown."));
    let notes = cut.iter().chain([&table.note]).filter(|note| !note.is_empty());
    grid(class, &table.head, rows) + &each(r#"p class="note""#, notes)
}
