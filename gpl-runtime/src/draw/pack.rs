//! Sets the pictures of components side by side.

use super::geometry::Vector;

const GAP: f64 = 28.0;
/// The width over the height that a page is given when its parts allow.
const ASPECT: f64 = 1.5;

/// The top left corner for a rectangle of each size.
///
/// Tallest first, the rectangles fill shelves. Those much lower than their shelf are stacked in
/// rows beside the ones that set its height.
pub(super) fn pack(sizes: &[Vector]) -> Vec<Vector> {
    let padded = |part: usize| sizes[part] + Vector::new(GAP, GAP);
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b].y.round().total_cmp(&sizes[a].y.round()));
    let area: f64 = order.iter().map(|&part| padded(part).x * padded(part).y).sum();
    let widest = order.iter().map(|&part| padded(part).x).fold(0.0, f64::max);
    let page_width = (area * ASPECT).sqrt().max(widest);

    let mut corners = vec![Vector::ZERO; sizes.len()];
    let mut shelves: Vec<Shelf> = Vec::new();
    let mut page_height = 0.0;
    for part in order {
        let size = padded(part);
        corners[part] = loop {
            let Some(shelf) = shelves.last_mut() else {
                shelves.push(Shelf { free: Vector::new(0.0, page_height), height: size.y });
                page_height += size.y;
                continue;
            };
            if shelf.free.x + size.x > page_width {
                shelves.pop();
            } else if size.y * 2.0 <= shelf.height {
                let row = Shelf { free: shelf.free, height: size.y };
                shelf.free.y += size.y;
                shelf.height -= size.y;
                shelves.push(row);
            } else if size.y <= shelf.height {
                let corner = shelf.free;
                shelf.free.x += size.x;
                break corner;
            } else {
                shelves.pop();
            }
        };
    }
    corners
}

/// Free room that reaches to the right edge of the page.
struct Shelf {
    free: Vector,
    height: f64,
}
