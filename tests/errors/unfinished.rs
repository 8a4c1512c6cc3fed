use gpl::graph;

fn no_end(g: &gpl::Graph) {
    graph! {
        $DO i IN POINTS(g);
            println!("{i}");
    }
}

fn no_semicolon(g: &mut gpl::Graph) {
    graph! {
        $g = g + g(1, 2)
        $g = g + g(2, 3);
        $END;
    }
}

fn no_value(g: &mut gpl::Graph, h: &gpl::Graph) -> bool {
    graph! { g = g + ; }
    graph!(g = h)
}

fn main() {}
