//! Writes a picture as SVG, styled by attributes alone so that every viewer shows it alike.

use std::fmt::{self, Display, Formatter};

use super::geometry::{Pill, Vector};
use super::route::{ARROW_LENGTH, Route};
use super::scene::{Node, Picture, Scene};
use super::text;
use crate::xml_text::Escaped;

const MARGIN: f64 = 16.0;
/// A larger picture states a smaller size, since rasterisers refuse more; it loses no detail.
const MAX_SIDE: f64 = 30_000.0;
const MAX_AREA: f64 = 8_000.0 * 8_000.0;
/// On a page with a longer side, lines would vanish when it is seen whole.
const MAX_SIDE_FOR_SCALED_LINES: f64 = 20_000.0;

/// How the elements of one class look.
struct Style {
    marked: bool,
    class: &'static str,
    line: &'static str,
    line_width: f64,
    outline: &'static str,
    outline_width: f64,
    fill: &'static str,
    ink: &'static str,
}

const PLAIN: Style = Style {
    marked: false,
    class: "plain",
    line: "#64748b",
    line_width: 1.2,
    outline: "#3b6ea5",
    outline_width: 1.2,
    fill: "#e8f0fa",
    ink: "#334155",
};
const FADED: Style =
    Style { line: "#aab4c2", outline: "#94a3b8", fill: "#f1f5f9", ink: "#64748b", ..PLAIN };
/// Heavier as well as of another colour, to show in grey and to every eye.
const MARKED: Style = Style {
    marked: true,
    class: "highlight",
    line: "#d9480f",
    line_width: 3.0,
    outline: "#d9480f",
    outline_width: 1.8,
    fill: "#fff1e6",
    ink: "#9a3412",
};

pub(super) struct Svg<'a> {
    pub scene: &'a Scene,
    pub picture: &'a Picture,
}

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let page = self.picture.size + Vector::new(2.0 * MARGIN, 2.0 * MARGIN);
        let (width, height) = (page.x.ceil(), page.y.ceil());
        let scale = (MAX_SIDE / width.max(height)).min((MAX_AREA / width / height).sqrt()).min(1.0);
        writeln!(f, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="-{MARGIN} -{MARGIN} {width} {height}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">"#,
            (width * scale).ceil(),
            (height * scale).ceil(),
        )?;
        writeln!(
            f,
            r##"<rect x="-{MARGIN}" y="-{MARGIN}" width="{width}" height="{height}" fill="#fff"/>"##
        )?;
        let highlighting = self.scene.nodes.iter().any(|node| node.marked);
        let styles: &[Style] = if highlighting { &[FADED, MARKED] } else { &[PLAIN] };
        for layer in [Self::lines, Self::line_labels, Self::points] {
            styles.iter().try_for_each(|style| layer(self, f, style))?;
        }
        writeln!(f, "</svg>")
    }
}

impl Svg<'_> {
    /// Lines are heavier on a large page, to show when it is seen whole, unless they would fill it.
    fn line_weight(&self) -> f64 {
        let Picture { size, routes, .. } = self.picture;
        let length =
            |route: &Route| (route.places[route.places.len() - 1] - route.places[0]).length();
        let room = 0.15 * size.x * size.y / routes.iter().map(length).sum::<f64>();
        (size.x.max(size.y) / 3_000.0).min(room).clamp(1.0, 3.0)
    }

    fn lines(&self, f: &mut Formatter<'_>, style: &Style) -> fmt::Result {
        let Style { class, line, line_width, .. } = style;
        let (mut effects, mut joint) = (String::new(), "—");
        let mut weight = self.line_weight();
        if self.picture.size.x.max(self.picture.size.y) > MAX_SIDE_FOR_SCALED_LINES {
            (effects, weight) = (r#" vector-effect="non-scaling-stroke""#.to_owned(), 1.0);
        }
        let line_width = line_width * weight;
        if self.scene.directed {
            let half = (2.6 + 0.8 * line_width).min(6.0);
            writeln!(
                f,
                r#"<defs><marker id="{class}-arrow" markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="12" refX="1" refY="6" orient="auto"><polygon points="0,{} {},6 0,{}" fill="{line}"/></marker></defs>"#,
                Tenths(6.0 - half),
                ARROW_LENGTH + 1.0,
                Tenths(6.0 + half),
            )?;
            effects += &format!(r#" marker-end="url(#{class}-arrow)""#);
            joint = "→";
        }
        writeln!(
            f,
            r#"<g class="lines {class}" fill="none" stroke="{line}" stroke-width="{}">"#,
            Tenths(line_width)
        )?;
        let edges = self.scene.edges.iter().zip(&self.picture.routes);
        for (edge, route) in edges.filter(|(edge, _)| edge.marked == style.marked) {
            let [from, to] = [edge.from, edge.to].map(|node| Escaped(&self.scene.nodes[node].name));
            writeln!(f, r#"<path d="{route}"{effects}><title>{from} {joint} {to}</title></path>"#)?;
        }
        writeln!(f, "</g>")
    }

    fn line_labels(&self, f: &mut Formatter<'_>, style: &Style) -> fmt::Result {
        let mut labels = (self.scene.edges.iter().zip(&self.picture.routes))
            .filter(|(edge, _)| edge.marked == style.marked)
            .filter_map(|(edge, route)| edge.label.as_ref().zip(route.label))
            .peekable();
        if labels.peek().is_none() {
            return Ok(());
        }
        let (class, ink, size) = (style.class, style.ink, text::LINE_SIZE);
        writeln!(f, r#"<g class="line-labels {class}" font-size="{size}" fill="{ink}">"#)?;
        for (label, bounds) in labels {
            let center = bounds.min.midway(bounds.max);
            outline(f, Pill { center, half: bounds.size() * 0.5 }, r##" fill="#fff""##)?;
            caption(f, label, center, size, "")?;
            writeln!(f)?;
        }
        writeln!(f, "</g>")
    }

    fn points(&self, f: &mut Formatter<'_>, style: &Style) -> fmt::Result {
        let (Style { class, fill, outline: stroke, outline_width, .. }, size) =
            (style, text::POINT_SIZE);
        writeln!(
            f,
            r#"<g class="points {class}" font-size="{size}" fill="{fill}" stroke="{stroke}" stroke-width="{outline_width}">"#
        )?;
        let nodes = self.scene.nodes.iter().zip(&self.picture.pills);
        for (Node { name, label, .. }, &pill) in nodes.filter(|(n, _)| n.marked == style.marked) {
            write!(f, "<g><title>{}</title>", Escaped(name))?;
            outline(f, pill, "")?;
            caption(f, label, pill.center, size, r##" fill="#111827" stroke="none""##)?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</g>")
    }
}

fn outline(f: &mut Formatter<'_>, Pill { center, half }: Pill, paint: &str) -> fmt::Result {
    let radius = Tenths(half.y);
    if half.x <= half.y {
        let (x, y) = (Tenths(center.x), Tenths(center.y));
        return write!(f, r#"<circle cx="{x}" cy="{y}" r="{radius}"{paint}/>"#);
    }
    let [x, y, width, height] =
        [center.x - half.x, center.y - half.y, 2.0 * half.x, 2.0 * half.y].map(Tenths);
    write!(f, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"{paint}/>"#)
}

fn caption(f: &mut Formatter<'_>, text: &str, at: Vector, size: f64, paint: &str) -> fmt::Result {
    // Not all viewers know `dominant-baseline`, so the baseline is lowered here.
    let (x, y) = (Tenths(at.x), Tenths(at.y + 0.35 * size));
    write!(f, r#"<text x="{x}" y="{y}"{paint}>{}</text>"#, Escaped(text))
}

impl Display for Route {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "M{}", self.places[0])?;
        match self.places[..] {
            [_, end] => write!(f, " L{end}"),
            _ => self.pieces().try_for_each(|[_, control, end]| write!(f, " Q{control} {end}")),
        }
    }
}

impl Display for Vector {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", Tenths(self.x), Tenths(self.y))
    }
}

/// A coordinate to a tenth of a pixel.
struct Tenths(f64);

impl Display for Tenths {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        match (tenths.abs() / 10, tenths.abs() % 10) {
            (whole, 0) => write!(f, "{sign}{whole}"),
            (whole, tenth) => write!(f, "{sign}{whole}.{tenth}"),
        }
    }
}
